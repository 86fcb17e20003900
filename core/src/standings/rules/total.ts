import { Exact } from '@podium/judge';
import { isBetter } from '../ratio.ts';
import type { Cell, CellRule, Total } from './rule.ts';

/** One problem, by each entrant's best submission. */
export const total: CellRule<Total & { value: Exact }> = {
  cell(tries, { scoring }) {
    let best: (Cell & { score: string }) | null = null;
    for (const { result, submissionId } of tries) {
      const score = result?.score ?? null;
      if (score !== null && (!best || isBetter(score, best.score, scoring.objective))) best = { score, submissionId };
    }
    return best;
  },

  total([cell]) {
    const { score, submissionId } = cell as Cell & { score: string };
    return { score, submissionId, cells: [], value: new Exact(score) };
  },

  compare: (a, b, [{ board }]) => (board.testSet.scoring.objective === 'min' ? 1 : -1) * a.value.cmp(b.value),
};
