import type { ListedProblem } from '../contests/catalogue.ts';
import { loadRoster } from '../contests/roster.ts';
import type { FullContest } from '../contests/stored.ts';
import { findProblem, publicProblems, type VisibleProblem } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import type { Topic } from '../events.ts';
import { found, Refusal } from '../refusal.ts';
import { takesOutputs } from '../test-sets/definition.ts';
import { publishedSetOf } from '../test-sets/owner.ts';
import type { Viewer } from '../viewer.ts';
import { type Board, boardOf, objectiveOf } from './board.ts';
import type { Leaderboard } from './leaderboard.ts';
import { rank, type Terms } from './rankings.ts';
import { markOf } from './reference.ts';
import { type Combination, combinedObjective } from './rules/combined.ts';

/** The caller has decided that the viewer may see those boards. */
export async function leaderboardOf(
  core: Core,
  title: string,
  parts: { slug: string; title: string; board: Board }[],
  terms: Omit<Terms, 'sharesRanks'>,
  contest: FullContest | null = null,
): Promise<Leaderboard> {
  const boards = parts.map(({ board }) => board);
  const { rule } = terms;
  const { scope = 'all' } = boards[0] ?? {};
  const ranking = await rank(core, boards, { ...terms, sharesRanks: contest?.sharesRanks });
  const single = rule === 'total' || rule === 'relative' ? ranking.columns[0] : undefined;
  const objective = single ? objectiveOf(single.board) : combinedObjective(parts, rule);
  const columns = single ? [] : parts.map(({ slug, title }) => ({ slug, title }));
  const roster = contest && (await loadRoster(core, contest.id));
  return {
    heading: {
      title,
      rule,
      objective,
      scope,
      frozen: false,
      keepsBests: single ? takesOutputs(single.board.testSet) : false,
      columns,
    },
    ranking,
    contest: contest && roster ? { slug: contest.slug, sharesRanks: contest.sharesRanks, roster } : undefined,
    single,
    mark: single && (await markOf(core, single)),
    // In practice, each user is an entrant.
    entrantOf: (viewer: Viewer) => (roster ? roster.of(viewer) : viewer)?.id,
    topics: boards.map(({ problemId }): Topic => `problem:${problemId}`),
  };
}

async function combine(core: Core, title: string, problems: ListedProblem[], rule: Combination): Promise<Leaderboard> {
  const parts = [];
  for (const { id: problemId, slug, title, publishedTestSetId: testSetId } of problems) {
    if (testSetId !== null) parts.push({ slug, title, board: await boardOf(core, { problemId, testSetId }) });
  }
  return leaderboardOf(core, title, parts, { rule });
}

/** The problem's own; or, while a contest holds it, the provisional one if the contest shows such, else none. */
export async function leaderboardShownFor(core: Core, problem: VisibleProblem): Promise<Leaderboard | null> {
  const { id: problemId, slug, title, contest } = problem;
  const testSetId = contest?.parts.find((part) => part.slug === slug)?.testSetId ?? problem.publishedTestSetId;
  if (testSetId === null || (contest && (contest.rule !== 'challenge' || contest.groupId !== null))) return null;
  const board = await boardOf(core, { problemId, testSetId }, contest, contest ? 'provisional' : 'all');
  return leaderboardOf(core, title, [{ slug, title, board }], { rule: board.rule }, contest);
}

export async function openProblemLeaderboard(core: Core, viewer: Viewer, slug: string): Promise<Leaderboard> {
  const problem = await findProblem(core, viewer, slug);
  publishedSetOf(problem);
  const leaderboard = await leaderboardShownFor(core, problem);
  if (leaderboard) return leaderboard;
  throw new Refusal('conflict', `Until "${problem.contest?.title}" is over, see that contest's scoreboard instead.`);
}

/** Over every public problem. It is the same for every viewer. */
export async function openOverallLeaderboard(core: Core): Promise<Leaderboard> {
  return combine(core, 'Overall', await publicProblems(core), 'points');
}

export async function openJointLeaderboard(core: Core, slug: string): Promise<Leaderboard> {
  const problems = (await publicProblems(core)).filter(({ jointBoard }) => jointBoard?.slug === slug);
  return combine(core, found(problems[0]?.jointBoard, 'leaderboard').title, problems, 'sum');
}

export async function listJointBoards(core: Core): Promise<{ slug: string; title: string }[]> {
  const boards = (await publicProblems(core)).flatMap(({ jointBoard }) => jointBoard ?? []);
  return [...new Map(boards.map((board) => [board.slug, board])).values()];
}
