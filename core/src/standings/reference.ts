import { type Score, summarise } from '@podium/judge';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { fromDecimal } from '../database.ts';
import { inScope, scoredPositions } from '../test-sets/definition.ts';
import type { Board } from './board.ts';
import { isBetter } from './ratio.ts';
import { rate } from './rules/relative.ts';
import type { Column } from './rules/rule.ts';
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
  const results = attempt.results.map((result) => {
    return { name: testSet.tests[result.position].name, verdict: result.verdict, score: fromDecimal(result.score) };
  });
  const score =
    scope === 'all' ? fromDecimal(attempt.score) : summarise(testSet, results, inScope(testSet, scope)).score;
  const passed = new Map(results.filter(({ verdict }) => verdict === 'AC').map(({ name, score }) => [name, score]));
  const testScores = scoredPositions(testSet, scope).map((at) => passed.get(testSet.tests[at].name) ?? null);
  return { score, testScores };
}

function loadReference(core: Core, board: Board): Promise<Reference> {
  return remember(core, `marks:${board.testSetId}`, board.scope, () => readReference(core, board));
}

/** The reference solver's mark, once it has been judged. */
export async function markOf(core: Core, column: Column): Promise<Score | null> {
  const { score, testScores } = await loadReference(core, column.board);
  return score === null ? null : rate(column, score, testScores);
}

/** By the test's position in its set, over the ranked submissions and the reference solver. */
export async function bestKnown(core: Core, { board, bests }: Column): Promise<Map<number, Score>> {
  const { testScores } = await loadReference(core, board);
  const known = new Map<number, Score>();
  for (const [test, position] of scoredPositions(board.testSet, board.scope).entries()) {
    const [ranked, marked] = [bests.best(test), testScores[test]];
    const best = marked && (!ranked || isBetter(marked, ranked, board.testSet.scoring.objective)) ? marked : ranked;
    if (best) known.set(position, best);
  }
  return known;
}
