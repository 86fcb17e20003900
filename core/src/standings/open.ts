import type { Core } from '../core.ts';
import type { Topic } from '../events.ts';
import { storable } from '../fields.ts';
import { FREE_PROBLEM, findProblem, findProblems, publishedSetOf, type VisibleProblem } from '../problems/access.ts';
import { found, Refusal } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';
import { type Board, boardShownFor, practiceBoard } from './board.ts';
import { type Combination, combineBoards, combinedObjective } from './combined.ts';
import type { Leaderboard } from './leaderboard.ts';
import { loadBoard, loadBoards } from './live-board.ts';

export async function singleLeaderboard(core: Core, title: string, board: Board): Promise<Leaderboard> {
  const single = await loadBoard(core, board);
  const rule = board.testSet.scoring.ranking;
  const heading = { title, rule, objective: single.objective, scope: board.scope, frozen: false, columns: [] };
  return { heading, ranking: single.ranking, single, topics: [`problem:${board.problemId}`] };
}

export async function combinedLeaderboard(
  core: Core,
  title: string,
  parts: { slug: string; title: string; board: Board }[],
  rule: Combination,
): Promise<Leaderboard> {
  const boards = await loadBoards(
    core,
    parts.map(({ board }) => board),
  );
  const columns = parts.map(({ slug, title }) => ({ slug, title }));
  const scope = parts[0]?.board.scope ?? 'all';
  return {
    heading: { title, rule, objective: combinedObjective(boards, rule), scope, frozen: false, columns },
    ranking: combineBoards(core, boards, rule),
    single: null,
    topics: parts.map(({ board }): Topic => `problem:${board.problemId}`),
  };
}

async function combineProblems(
  core: Core,
  title: string,
  problems: VisibleProblem[],
  rule: Combination,
): Promise<Leaderboard> {
  const parts = problems
    .filter(({ publishedTestSetId }) => publishedTestSetId !== null)
    .map(async (problem) => ({ ...problem, board: await practiceBoard(core, problem.id, publishedSetOf(problem)) }));
  return combinedLeaderboard(core, title, await Promise.all(parts), rule);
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
  return combineProblems(core, 'Overall', await findProblems(core, null, FREE_PROBLEM), 'points');
}

export async function openJointLeaderboard(core: Core, slug: string): Promise<Leaderboard> {
  const problems = await findProblems(core, null, { jointBoardSlug: storable(slug), ...FREE_PROBLEM });
  return combineProblems(core, found(problems[0], 'leaderboard').jointBoard?.title ?? slug, problems, 'sum');
}

export async function listJointBoards(core: Core): Promise<{ slug: string; title: string }[]> {
  const problems = await findProblems(core, null, { jointBoardSlug: { not: null }, ...FREE_PROBLEM });
  const boards = problems.flatMap(({ jointBoard }) => jointBoard ?? []);
  return [...new Map(boards.map((board) => [board.slug, board])).values()];
}
