/** The list of problems, as one viewer searches it. A problem that is not on the page costs a few comparisons. */
import { tidyTags } from '@podium/judge';
import { z } from 'zod';
import { type ListedProblem, loadCatalogue } from '../contests/catalogue.ts';
import type { FullContest } from '../contests/stored.ts';
import { asSeenBy, isPublicProblem, mayLookInside, type VisibleProblem } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { textField } from '../fields.ts';
import { type Page, pageQuery } from '../paging.ts';
import { manages, requireUser, type Viewer } from '../viewer.ts';
import { hintTest } from './hints.ts';
import { fold, type IndexEntry, loadIndex, loadInOrder, SORTS } from './problem-index.ts';
import { problemSummary, summariseProblem } from './problem-summary.ts';
import { untilAnyChange } from './recent.ts';
import { findSolved, findTried } from './solved.ts';

export const problemQuery = pageQuery.extend({
  search: textField(0, 200).optional().describe('Words, each of which is part of the title, slug, source or tags.'),
  tag: textField(0, 200).optional().describe('One tag, or several that commas separate, all of which it has.'),
  solved: z.enum(['true', 'false']).optional().describe('Whether you have solved it.'),
  tried: z.literal('true').optional().describe('Only those to which you have submitted.'),
  managed: z.literal('true').optional().describe('Only those that you manage.'),
  sort: z.enum(SORTS).optional().describe('By default `oldest`. With `entrants`, the largest practice board is first.'),
});

export const problemRow = problemSummary.extend({
  solved: z.boolean().describe('Whether a submission of yours is accepted, with full marks if there are such.'),
});

export interface ProblemName {
  slug: string;
  title: string;
  /** Whether the viewer could put it in a contest. */
  usable: boolean;
}

export const tagView = z.object({ tag: z.string(), problems: z.number().describe('Those that are public, or yours.') });

export type ProblemQuery = z.infer<typeof problemQuery>;
export type ProblemRow = z.infer<typeof problemRow>;
export type TagView = z.infer<typeof tagView>;

type Test = (problem: ListedProblem) => boolean;

/** The contests that can show the viewer a problem or hide its hints: theirs, and the unpublished that all know of. */
function contestsAround(core: Core, viewer: Viewer): Promise<FullContest[]> {
  return untilAnyChange(core, `contests around ${viewer?.id}`, async () => {
    const places = viewer ? await core.db.member.findMany({ where: { userId: viewer.id } }) : [];
    const entered = new Set(places.map(({ contestId }) => contestId));
    return [...(await loadCatalogue(core)).contests.values()].filter(
      ({ id, ownerId, publishedAt, groupId }) =>
        entered.has(id) || ownerId === viewer?.id || (!publishedAt && groupId === null),
    );
  });
}

/** A quick test that passes every problem that the viewer can see, and few others. `asSeenBy` has the last word. */
async function reachTest(core: Core, viewer: Viewer): Promise<Test> {
  const reached = new Set<number>();
  for (const contest of await contestsAround(core, viewer)) {
    if (await mayLookInside(core, viewer, contest)) for (const { problemId } of contest.lineup) reached.add(problemId);
  }
  return (problem: ListedProblem): boolean =>
    isPublicProblem(problem) || reached.has(problem.id) || manages(viewer, problem);
}

/** Tags that are hidden from the viewer match nothing. */
async function queryTest(
  core: Core,
  viewer: Viewer,
  { search = '', tag = '', solved, tried, managed }: ProblemQuery,
  showsHints: Test,
): Promise<(entry: IndexEntry) => boolean> {
  const words = [...new Set(fold(search).split(/\s+/))].filter(Boolean);
  const tags = tidyTags([tag]);
  const solvedIds = solved && (await findSolved(core, requireUser(viewer), null));
  const triedIds = tried && (await findTried(core, requireUser(viewer)));
  return (entry: IndexEntry): boolean => {
    const { problem } = entry;
    if (managed && !manages(viewer, problem)) return false;
    if (triedIds && !triedIds.has(problem.id)) return false;
    if (solvedIds && solvedIds.has(problem.id) !== (solved === 'true')) return false;
    if (!showsHints(problem)) return tags.length === 0 && words.every((word) => entry.words.includes(word));
    return tags.every((one) => problem.tags.includes(one)) && words.every((word) => entry.wordsAndTags.includes(word));
  };
}

/** The first `most` problems that the viewer sees and that pass `matches`. */
async function findMatches(
  core: Core,
  viewer: Viewer,
  entries: IndexEntry[],
  matches: (entry: IndexEntry) => boolean,
  most: number,
): Promise<ListedProblem[]> {
  const mayReach = await reachTest(core, viewer);
  const found: ListedProblem[] = [];
  for (const entry of entries) {
    const { problem } = entry;
    if (!mayReach(problem) || !matches(entry)) continue;
    const isSeen = isPublicProblem(problem) || manages(viewer, problem) || (await asSeenBy(core, viewer, problem));
    if (isSeen && found.push(problem) === most) break;
  }
  return found;
}

/**
 * In the orders by age, a cursor is the last id of the page before. In the others it counts the rows before, since an
 * id would tell where a hidden problem stands.
 */
export async function listProblems(core: Core, viewer: Viewer, query: ProblemQuery): Promise<Page<ProblemRow>> {
  const { cursor, limit, sort = 'oldest' } = query;
  const showsHints = await hintTest(core, viewer, await contestsAround(core, viewer));
  const matches = await queryTest(core, viewer, query, showsHints);
  const countsRows = sort === 'title' || sort === 'entrants';
  const isPast = (id: number): boolean => !cursor || countsRows || (sort === 'oldest' ? id > cursor : id < cursor);
  const start = countsRows ? (cursor ?? 0) : 0;
  const end = start + limit;
  const entries = await loadInOrder(core, sort);
  const found = await findMatches(core, viewer, entries, (one) => isPast(one.problem.id) && matches(one), end + 1);
  const next = found.length > end ? String(countsRows ? end : found[end - 1].id) : null;
  return { items: await describeRows(core, viewer, found.slice(start, end), showsHints), next };
}

/** For a menu: every problem that the viewer sees, oldest first. It reads no board. */
export async function listProblemNames(core: Core, viewer: Viewer): Promise<ProblemName[]> {
  const problems = await findMatches(core, viewer, await loadInOrder(core, 'oldest'), () => true, Infinity);
  return problems.map((problem) => {
    const isOffered = isPublicProblem(problem) || manages(viewer, problem);
    return { slug: problem.slug, title: problem.title, usable: isOffered && problem.publishedTestSetId !== null };
  });
}

async function describeRows(
  core: Core,
  viewer: Viewer,
  problems: ListedProblem[],
  showsHints: Test,
): Promise<ProblemRow[]> {
  const ids = problems.map(({ id }) => id);
  const solved = viewer && (await findSolved(core, viewer, ids));
  const describe = async (problem: VisibleProblem): Promise<ProblemRow> => ({
    ...(await summariseProblem(core, viewer, problem, showsHints(problem))),
    solved: solved?.has(problem.id) ?? false,
  });
  const seen = await Promise.all(problems.map((problem) => asSeenBy(core, viewer, problem)));
  return Promise.all(seen.filter((problem) => problem !== null).map(describe));
}

/** In alphabetical order. */
export async function listTags(core: Core, viewer: Viewer): Promise<TagView[]> {
  const showsHints = await hintTest(core, viewer, await contestsAround(core, viewer));
  const tags: TagView[] = [];
  for (const [tag, tagged] of (await loadIndex(core)).byTag) {
    let problems = 0;
    for (const problem of tagged) if ((!problem.hidden || manages(viewer, problem)) && showsHints(problem)) problems++;
    if (problems > 0) tags.push({ tag, problems });
  }
  return tags;
}
