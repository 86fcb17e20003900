import type { TestSet } from '@podium/judge';
import type { Scope } from '@podium/prisma';
import type { Core } from '../core.ts';
import type { VisibleProblem } from '../problems/access.ts';
import { loadDefinition } from '../test-sets/definition.ts';

/** Which standings: those of one test set, so that no board mixes two. */
export interface Board {
  problemId: number;
  testSetId: number;
  testSet: TestSet;
  /** `all` for the problem's own board, and otherwise a challenge contest's. */
  scope: Scope;
  contestId: number | null;
}

export function boardKey({ testSetId, contestId, scope }: Board): string {
  return contestId === null ? String(testSetId) : `${testSetId}/${contestId}/${scope}`;
}

export async function practiceBoard(core: Core, problemId: number, testSetId: number): Promise<Board> {
  return { problemId, testSetId, testSet: await loadDefinition(core, testSetId), scope: 'all', contestId: null };
}

/** The problem's own board; or, while a contest holds it, the provisional one if the contest has such, else none. */
export async function boardShownFor(
  core: Core,
  { id, publishedTestSetId, contest }: VisibleProblem,
): Promise<Board | null> {
  if (publishedTestSetId === null || (contest && contest.rule !== 'challenge')) return null;
  const board = await practiceBoard(core, id, publishedTestSetId);
  return contest ? { ...board, scope: 'provisional', contestId: contest.id } : board;
}
