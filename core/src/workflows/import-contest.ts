import { posix } from 'node:path';
import { type ListedContest, slugOf, withoutArchiveEnding } from '@podium/judge';
import { loadCatalogue } from '../contests/catalogue.ts';
import { ruleFor, type Suitability, timesFor } from '../contests/from-file.ts';
import { phaseOf } from '../contests/phases.ts';
import { type ContestInput, contestInput } from '../contests/settings.ts';
import { type FullContest, readContests } from '../contests/stored.ts';
import { isPublicProblem } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import type { ImportedContest } from '../problems/import-report.ts';
import { freeSlug, isNumberedSlug } from '../problems/place.ts';
import { Refusal, valid } from '../refusal.ts';
import { type Account, manages } from '../viewer.ts';
import { createContest, updateContest } from './edit-contest.ts';

/** A problem of the contest that is on the site. */
export interface ArrivedProblem extends Suitability {
  slug: string;
  isNew: boolean;
}

export interface ContestArrival {
  listed: ListedContest;
  /** In the contest's order. */
  problems: ArrivedProblem[];
  uploadName: string;
  slug?: string;
  startsAt?: string;
  /** What its organiser should know is added here. */
  notes: string[];
}

type Saved = Omit<ImportedContest, 'path' | 'notes'>;

function slugsFitFor(rule: ContestInput['rule'], problems: ArrivedProblem[], notes: string[]): string[] {
  for (const { slug, obstacles } of problems) {
    if (obstacles[rule] !== null) notes.push(`${slug} is left out, because it ${obstacles[rule]}.`);
  }
  return [...new Set(problems.flatMap(({ slug, obstacles }) => (obstacles[rule] === null ? slug : [])))];
}

async function create(core: Core, manager: Account, arrival: ContestArrival, slug: string): Promise<Saved> {
  const { listed, notes } = arrival;
  const { title = slug, penaltyMinutes, submitWaitSeconds, languages } = listed.settings;
  const rule = ruleFor(listed.settings, arrival.problems);
  const problems = slugsFitFor(rule, arrival.problems, notes);
  if (problems.length === 0) throw new Refusal('invalid', `It has no problem that it can use. ${notes.join(' ')}`);
  const times = timesFor(listed.settings, rule, arrival.startsAt, notes);
  // Nobody has reviewed the import yet, so a contest that is under way shows its problems to no one.
  const open = listed.settings.open && new Date(times.startsAt) > new Date();
  const input = valid(contestInput, {
    slug,
    title: title.trim().slice(0, 200) || slug,
    rule,
    entry: open ? 'open' : 'invited',
    ...times,
    penaltyMinutes,
    submitWaitSeconds,
    languages,
    problems,
  });
  const known = (await loadCatalogue(core)).problems;
  const taken = [...known.values()].filter((problem) => problems.includes(problem.slug) && isPublicProblem(problem));
  await createContest(core, manager, input, { unprepared: true });
  if (taken.length > 0) {
    notes.push(`Until its results are published it hides ${taken.map((one) => one.slug).join(', ')} from practice.`);
  }
  if (!open) notes.push('It is for invited entrants: add them, or open it to all, on its Manage page.');
  return { outcome: 'added', slug, title: input.title, problems };
}

/** The same settings, perhaps with every time moved so that it starts at `start`. */
function inputOf(contest: FullContest, problems: string[], start?: string): ContestInput {
  const shift = start === undefined ? 0 : Date.parse(start) - contest.startsAt.getTime();
  const moved = (time: Date | null): string | null => time && new Date(time.getTime() + shift).toISOString();
  const { startsAt, endsAt, freezesAt } = contest;
  const times = { startsAt: moved(startsAt), endsAt: moved(endsAt), freezesAt: moved(freezesAt) };
  return valid(contestInput, { ...contest, ...times, problems });
}

/** Its organiser may have changed it since, so it only gains the problems that are new, and a start that is asked for. */
async function update(core: Core, manager: Account, arrival: ContestArrival, old: FullContest): Promise<Saved> {
  const { notes, startsAt } = arrival;
  const { slug, title } = old;
  const had = old.lineup.map((problem) => problem.slug);
  const arrived = arrival.problems.filter(({ isNew }) => isNew);
  const joining = slugsFitFor(old.rule, arrived, notes);
  const moves = startsAt !== undefined && Date.parse(startsAt) !== old.startsAt.getTime();
  notes.push('It is on the site already, and keeps the settings that it has there.');
  if (joining.length === 0 && !moves) return { outcome: 'unchanged', slug, title, problems: had };
  if (phaseOf(old) !== 'upcoming') {
    notes.push('It has started, so its problems and times change only on its Manage page.');
    return { outcome: 'unchanged', slug, title, problems: had };
  }
  const problems = [...had];
  const order = arrival.problems.map((problem) => problem.slug);
  for (const one of joining) {
    const before = order.slice(0, order.indexOf(one)).findLast((other) => problems.includes(other));
    problems.splice(before === undefined ? 0 : problems.indexOf(before) + 1, 0, one);
  }
  await updateContest(core, manager, slug, inputOf(old, problems, startsAt), { unprepared: true });
  if (joining.length > 0) notes.push(`It gains ${joining.join(', ')}.`);
  if (moves) notes.push(`It now starts at ${startsAt}.`);
  return { outcome: 'updated', slug, title, problems };
}

/** Makes the contest of a collection, or finds it from an earlier import by its slug and a problem in common. */
export async function importContest(core: Core, manager: Account, arrival: ContestArrival): Promise<Saved> {
  const { listed, problems, notes } = arrival;
  if (listed.error !== null) throw new Refusal('invalid', listed.error);
  if (problems.length === 0) throw new Refusal('invalid', 'None of its problems could be imported.');
  const folder = withoutArchiveEnding(posix.basename(listed.path || arrival.uploadName));
  const { name = folder, title = '' } = listed.settings;
  const wanted = arrival.slug ?? slugOf(name, folder, title, 'contest');
  const rivals = await readContests(core.db, { slug: { startsWith: wanted } });
  const sharesProblem = ({ lineup }: FullContest): boolean =>
    lineup.some(({ slug }) => problems.some((problem) => problem.slug === slug));
  const old = rivals.find((one) => manages(manager, one) && isNumberedSlug(one.slug, wanted) && sharesProblem(one));
  if (old) return update(core, manager, arrival, old);
  const slug = freeSlug(wanted, rivals);
  if (slug !== wanted) notes.push(`Another contest has the slug ${wanted}.`);
  return create(core, manager, arrival, slug);
}
