/** The boards of practice: a problem's, a joint one, and the overall one. */
import type { ListedProblem } from '../contests/catalogue.ts';
import { loadRoster } from '../contests/roster.ts';
import { findProblem, publicProblems, type VisibleProblem } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import type { Topic } from '../events.ts';
import { found, Refusal } from '../refusal.ts';
import { publishedSetOf } from '../test-sets/owner.ts';
import type { Viewer } from '../viewer.ts';
import { type Board, boardOf } from './board.ts';
import type { Leaderboard } from './leaderboard.ts';
import { rankCombined, rankProblem } from './rankings.ts';
import { markOf } from './reference.ts';
import { type Combination, combinedObjective } from './rules/combined.ts';

export interface TitledBoard {
  slug: string;
  title: string;
  board: Board;
}

/** How to find a viewer's row. In practice, each user is an entrant. */
export async function entrantsOn(core: Core, contestId: number | null): Promise<Leaderboard['entrantOf']> {
  const roster = contestId === null ? null : await loadRoster(core, contestId);
  return (viewer: Viewer): number | undefined => (roster ? roster.of(viewer) : viewer)?.id;
}

export async function singleLeaderboard(core: Core, title: string, board: Board): Promise<Leaderboard> {
  const single = await rankProblem(core, board);
  const { rule, scope, contestId, problemId } = board;
  return {
    heading: { title, rule, objective: single.objective, scope, frozen: false, columns: [] },
    ranking: single.ranking,
    single,
    mark: await markOf(core, single),
    entrantOf: await entrantsOn(core, contestId),
    topics: [`problem:${problemId}`],
  };
}

export async function combinedLeaderboard(
  core: Core,
  title: string,
  parts: TitledBoard[],
  rule: Combination,
): Promise<Leaderboard> {
  const boards = parts.map(({ board }) => board);
  const ranking = await rankCombined(core, rule, boards);
  const { scope = 'all', contestId = null } = boards[0] ?? {};
  const columns = parts.map(({ slug, title }) => ({ slug, title }));
  return {
    heading: { title, rule, objective: combinedObjective(ranking.terms.columns, rule), scope, frozen: false, columns },
    ranking,
    entrantOf: await entrantsOn(core, contestId),
    topics: boards.map(({ problemId }): Topic => `problem:${problemId}`),
  };
}

async function combineProblems(
  core: Core,
  title: string,
  problems: ListedProblem[],
  rule: Combination,
): Promise<Leaderboard> {
  const parts: TitledBoard[] = [];
  for (const { id: problemId, slug, title, publishedTestSetId: testSetId } of problems) {
    if (testSetId !== null) parts.push({ slug, title, board: await boardOf(core, { problemId, testSetId }) });
  }
  return combinedLeaderboard(core, title, parts, rule);
}

/** The problem's own board; or, while a contest holds it, the provisional one if the contest has such, else none. */
export async function boardShownFor(core: Core, problem: VisibleProblem): Promise<Board | null> {
  const { id: problemId, publishedTestSetId: testSetId, contest } = problem;
  if (!contest) return testSetId === null ? null : boardOf(core, { problemId, testSetId });
  const part = contest.parts.find((one) => one.problemId === problemId);
  return part && contest.rule === 'challenge' ? boardOf(core, part, contest, 'provisional') : null;
}

export async function openProblemLeaderboard(core: Core, viewer: Viewer, slug: string): Promise<Leaderboard> {
  const problem = await findProblem(core, viewer, slug);
  publishedSetOf(problem);
  const board = await boardShownFor(core, problem);
  if (board) return singleLeaderboard(core, problem.title, board);
  throw new Refusal('conflict', `Until "${problem.contest?.title}" is over, see that contest's scoreboard instead.`);
}

/** Over every public problem. It is the same for every viewer. */
export async function openOverallLeaderboard(core: Core): Promise<Leaderboard> {
  return combineProblems(core, 'Overall', await publicProblems(core), 'points');
}

export async function openJointLeaderboard(core: Core, slug: string): Promise<Leaderboard> {
  const problems = (await publicProblems(core)).filter(({ jointBoard }) => jointBoard?.slug === slug);
  return combineProblems(core, found(problems[0]?.jointBoard, 'leaderboard').title, problems, 'sum');
}

export async function listJointBoards(core: Core): Promise<{ slug: string; title: string }[]> {
  const boards = (await publicProblems(core)).flatMap(({ jointBoard }) => jointBoard ?? []);
  return [...new Map(boards.map((board) => [board.slug, board])).values()];
}
