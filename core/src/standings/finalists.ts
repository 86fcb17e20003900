import { Exact, type Score } from '@podium/judge';
import type { FinalChoice } from '@podium/prisma';
import type { Database } from '../database.ts';
import { scoredPositions } from '../test-sets/definition.ts';
import type { Board } from './board.ts';
import { readTries, type StoredTry } from './cells.ts';
import { isBetter } from './ratio.ts';
import { relative } from './rules/relative.ts';
import { TestBests } from './test-bests.ts';

/** What each scored try would show on a relative board as it stands. */
async function relativeRating(
  db: Database,
  { testSet, scope, contestId }: Board,
  tries: Map<number, StoredTry[]>,
): Promise<(one: StoredTry) => Score> {
  const ranked = await db.entrant.findMany({
    where: { contestId: contestId ?? 0, ranked: true },
    select: { id: true },
  });
  const standing = ranked.flatMap(({ id }) => {
    const own = tries.get(id) ?? [];
    const cell = relative.cell(own, testSet);
    return own.filter(({ submissionId }) => submissionId === cell?.submissionId);
  });
  const bests = new TestBests(scoredPositions(testSet, scope).length, testSet.scoring.objective);
  bests.update(
    [],
    standing.map(({ testScores }) => testScores ?? []),
  );
  return ({ testScores }: StoredTry): Score => bests.rate(testScores ?? []);
}

/** The id of each entrant's submission for the final run, from a provisional board. The earlier one wins a tie. */
export async function chooseFinalists(db: Database, board: Board, choice: FinalChoice): Promise<number[]> {
  const withTestScores = board.rule === 'relative' && choice !== 'last';
  const tries = await readTries(db, board, null, { withTestScores });
  const rate = withTestScores
    ? await relativeRating(db, board, tries)
    : (one: StoredTry): Score => one.result?.score ?? '0';
  const objective = board.rule === 'relative' ? 'max' : board.testSet.scoring.objective;

  function choose(own: StoredTry[]): { submissionId: number } | undefined {
    if (choice === 'last') return own.findLast(({ result }) => result && result.verdict !== 'CE');
    const rated = own.filter(({ result }) => result?.score).map((one) => ({ ...one, score: rate(one) }));
    if (choice === 'last_positive') return rated.findLast(({ score }) => new Exact(score).gt(0));
    return rated.reduce((best, one) => (isBetter(one.score, best.score, objective) ? one : best), rated[0]);
  }
  return [...tries.values()].flatMap((own) => choose(own)?.submissionId ?? []);
}
