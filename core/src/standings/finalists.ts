import { Exact } from '@podium/judge';
import type { FinalChoice } from '@podium/prisma';
import type { Database } from '../database.ts';
import { scoredPositions, takesOutputs } from '../test-sets/definition.ts';
import { type Board, objectiveOf } from './board.ts';
import { readTries } from './cells.ts';
import { isBetter } from './ratio.ts';
import { rate, relative } from './rules/relative.ts';
import type { StoredTry } from './rules/rule.ts';
import { TestBests } from './test-bests.ts';

/**
 * The id of each entrant's submission for the final run, from a provisional board. The earlier one wins a tie.
 * Where outputs are submitted all are chosen, since any may hold the best on a final test. `guestId` is a virtual
 * entrant, whose results count towards the bests for this choice alone.
 */
export async function chooseFinalists(
  db: Database,
  board: Board,
  choice: FinalChoice,
  guestId?: number,
): Promise<number[]> {
  const { testSet, scope, contestId } = board;
  const tries = await readTries(db, board, null, { withTestScores: board.rule === 'relative' && choice !== 'last' });
  if (takesOutputs(testSet)) return [...tries.values()].flat().map(({ submissionId }) => submissionId);
  const bests = new TestBests(scoredPositions(testSet, scope).length, testSet.scoring.objective);
  const where = { contestId: contestId ?? 0, OR: [{ ranked: true }, { id: guestId ?? 0 }] };
  for (const { id } of await db.entrant.findMany({ where })) {
    const own = tries.get(id) ?? [];
    const standing = relative.cell(own, testSet)?.submissionId;
    const scores = own.find(({ submissionId }) => submissionId === standing)?.testScores;
    if (scores) bests.update([], [scores]);
  }

  function choose(own: StoredTry[]): { submissionId: number } | undefined {
    if (choice === 'last') return own.findLast(({ result }) => result && result.verdict !== 'CE');
    const rated = own.flatMap(({ submissionId, result, testScores }) =>
      result?.score ? { submissionId, score: rate({ board, bests }, result.score, testScores) } : [],
    );
    if (choice === 'last_positive') return rated.findLast(({ score }) => new Exact(score).gt(0));
    return rated.reduce((best, one) => (isBetter(one.score, best.score, objectiveOf(board)) ? one : best), rated[0]);
  }
  return [...tries.values()].flatMap((own) => choose(own)?.submissionId ?? []);
}
