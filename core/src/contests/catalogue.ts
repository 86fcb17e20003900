import type { Problem } from '@podium/prisma';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { found } from '../refusal.ts';
import { jointBoardOf } from '../test-sets/owner.ts';
import { lastEndOf } from './last-end.ts';
import { holdsProblems } from './phases.ts';
import { type FullContest, readContests } from './stored.ts';

export interface ListedProblem extends Omit<Problem, 'statement'> {
  jointBoard: { slug: string; title: string } | null;
  hasEditorial: boolean;
  /** Every contest that has it, oldest first. */
  contests: FullContest[];
  /** Whether one of those holds it. */
  held: boolean;
}

/** Every problem and contest by slug, oldest first. All readers share it, so none may alter it. */
export interface Catalogue {
  problems: Map<string, ListedProblem>;
  contests: Map<string, FullContest>;
  problemsById: Map<number, ListedProblem>;
  contestsById: Map<number, FullContest>;
}

async function readCatalogue({ db }: Core): Promise<Catalogue> {
  // From one snapshot, or a problem could seem free because the contest that holds it was read a moment apart.
  const [rows, contests, editorials] = await db.$transaction(
    async (snapshot) =>
      [
        await snapshot.problem.findMany({ omit: { statement: true }, orderBy: { id: 'asc' } }),
        await readContests(snapshot),
        await snapshot.editorial.findMany({ select: { problemId: true } }),
      ] as const,
    { isolationLevel: 'RepeatableRead', maxWait: 30_000, timeout: 60_000 },
  );
  const uses = contests.flatMap((contest) => contest.parts.map(({ problemId }) => ({ problemId, contest })));
  const usesOf = Map.groupBy(uses, ({ problemId }) => problemId);
  const explained = new Set(editorials.map(({ problemId }) => problemId));
  const problems = rows.map((problem): ListedProblem => {
    const contests = usesOf.get(problem.id)?.map(({ contest }) => contest) ?? [];
    const held = contests.some(holdsProblems);
    return { ...problem, jointBoard: jointBoardOf(problem), hasEditorial: explained.has(problem.id), contests, held };
  });
  return {
    problems: new Map(problems.map((problem) => [problem.slug, problem])),
    contests: new Map(contests.map((contest) => [contest.slug, contest])),
    problemsById: new Map(problems.map((problem) => [problem.id, problem])),
    contestsById: new Map(contests.map((contest) => [contest.id, contest])),
  };
}

export function loadCatalogue(core: Core): Promise<Catalogue> {
  return remember(core, 'catalogue', 'all', () => readCatalogue(core));
}

/** Whoever asks. For a viewer, see `visibility.ts`. */
export async function findContest(core: Core, slug: string): Promise<FullContest> {
  return found((await loadCatalogue(core)).contests.get(slug), 'contest');
}

/** When time alone will next change what a visitor sees: the next start, freeze, end or last end of any contest. */
export async function nextPhaseChange(core: Core): Promise<number> {
  const now = Date.now();
  let next = Infinity;
  for (const contest of (await loadCatalogue(core)).contests.values()) {
    const { startsAt, freezesAt, endsAt, publishedAt, groupId } = contest;
    const mayOverrun = Number(endsAt) <= now && !publishedAt && groupId === null;
    const end = mayOverrun ? await lastEndOf(core, contest) : endsAt;
    for (const time of [startsAt, freezesAt, end].map(Number)) if (time > now) next = Math.min(next, time);
  }
  return next;
}
