import { SHOWN_PLACES } from '../ratio.ts';
import { fromUnits } from '../units.ts';
import { type CellRule, highestFirst, type NamedCell, type Total } from './rule.ts';

/** One problem, by each entrant's last submission that compiled: 100 x its mean ratio to the best on each test. */
export const relative: CellRule<Total & { units: bigint }> = {
  cell(tries) {
    const last = tries.findLast(({ result }) => result !== null && result.verdict !== 'CE');
    return last?.result?.score ? { score: last.result.score, submissionId: last.submissionId } : null;
  },

  total([cell], { columns: [{ bests }] }) {
    const { testScores = [], submissionId } = cell as NamedCell;
    const units = bests.relativeUnits(testScores);
    return { units, score: fromUnits(units, SHOWN_PLACES), submissionId, cells: [] };
  },

  compare: highestFirst,
  yardstick: ({ bests }) => bests.version,
};
