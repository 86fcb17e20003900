import { type Score, summarise } from '@podium/judge';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { fromDecimal } from '../database.ts';
import { inScope, scoredPositions } from '../test-sets/definition.ts';
import type { Board } from './board.ts';
import type { ProblemRanking } from './rankings.ts';
import { isBetter } from './ratio.ts';
import type { TestScores } from './test-bests.ts';

interface Reference {
  score: Score | null;
  testScores: TestScores;
}

/** The reference solver is judged once, on every test. A contest's board takes its own tests' share of that. */
async function readReference({ db }: Core, { testSetId, testSet, scope }: Board): Promise<Reference> {
  const where = { testSetId, jurySolution: testSet.jury.reference ?? '', verdict: { not: 'JE' } } as const;
  const attempt = await db.attempt.findFirst({ where, include: { results: true }, orderBy: { id: 'desc' } });
  if (!attempt) return { score: null, testScores: [] };
  const results = new Map(
    attempt.results.map(({ position, verdict, score }) => [
      position,
      { name: testSet.tests[position].name, verdict, score: fromDecimal(score) },
    ]),
  );
  const score =
    scope === 'all'
      ? fromDecimal(attempt.score)
      : summarise(testSet, [...results.values()], inScope(testSet, scope)).score;
  const testScores = scoredPositions(testSet, scope).map((position) => {
    const result = results.get(position);
    return result?.verdict === 'AC' ? result.score : null;
  });
  return { score, testScores };
}

function loadReference(core: Core, board: Board): Promise<Reference> {
  return remember(core, `marks:${board.testSetId}`, board.scope, () => readReference(core, board));
}

/** The reference solver's mark, once it has been judged. */
export async function markOf(core: Core, problem: ProblemRanking): Promise<Score | null> {
  const { score, testScores } = await loadReference(core, problem.column.board);
  return score === null ? null : problem.rate(score, testScores);
}

/** By the test's position in its set, over the ranked submissions and the reference solver. */
export async function bestKnown(core: Core, { column: { board, bests } }: ProblemRanking): Promise<Map<number, Score>> {
  const { testScores } = await loadReference(core, board);
  const known = scoredPositions(board.testSet, board.scope).flatMap((position, test): [number, Score][] => {
    const [ranked, marked] = [bests.best(test), testScores[test] ?? null];
    const best =
      ranked && marked && isBetter(marked, ranked, board.testSet.scoring.objective) ? marked : (ranked ?? marked);
    return best === null ? [] : [[position, best]];
  });
  return new Map(known);
}
