import { isRejected, isSolved } from '../../submissions/counted.ts';
import { type CellRule, firstPendingOf, lastToScore, type Total } from './rule.ts';

/** Problems solved, then penalty: the minute of each solution, and more for each rejected try that compiled before it. */
export const icpc: CellRule<Required<Total>> = {
  cell(tries, testSet) {
    const cell = { score: null, tries: 0, pending: 0, submissionId: tries[0].submissionId };
    for (const { result, minute, submissionId } of tries) {
      if (result === null) cell.pending++;
      else if (isSolved(result, testSet)) {
        const firstPending = firstPendingOf(tries, submissionId);
        return { ...cell, tries: cell.tries + 1, score: '1', solvedMinute: minute, submissionId, firstPending };
      } else if (isRejected(result)) cell.tries++;
    }
    return { ...cell, firstPending: firstPendingOf(tries) };
  },

  total(cells, _, penaltyMinutes) {
    const shown = cells.map((cell) => {
      const { score = null, tries = 0, pending = 0, solvedMinute } = cell ?? {};
      return { score, tries, pending, solvedMinute };
    });
    const costs = shown.flatMap(({ tries, solvedMinute }) =>
      solvedMinute === undefined ? [] : solvedMinute + (tries - 1) * penaltyMinutes,
    );
    return {
      score: String(costs.length),
      penaltyMinutes: costs.reduce((sum, cost) => sum + cost, 0),
      submissionId: lastToScore(cells.filter((cell) => cell !== undefined)),
      cells: shown,
    };
  },

  compare: (a, b) => Number(b.score) - Number(a.score) || a.penaltyMinutes - b.penaltyMinutes,
};
