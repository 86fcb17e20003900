import { type Score, summarise } from '@podium/judge';
import type { Core } from '../core.ts';
import { fromDecimal } from '../database.ts';
import { inScope, scoredPositions } from '../test-sets/definition.ts';
import type { Board } from './board.ts';
import type { TestScores } from './test-bests.ts';

export interface Reference {
  attemptId: number;
  score: Score | null;
  testScores: TestScores;
}

/** The reference solver is judged once, on every test. A contest's board takes its own tests' share of that. */
export async function loadReference(core: Core, { testSet, scope }: Board, attemptId: number): Promise<Reference> {
  const attempt = await core.db.attempt.findUniqueOrThrow({ where: { id: attemptId }, include: { results: true } });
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
  return { attemptId, score, testScores };
}
