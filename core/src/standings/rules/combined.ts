import { Exact, type Score } from '@podium/judge';
import { type Objective, ratioUnits, SHOWN_PLACES, toShownUnits, WORKING_PLACES } from '../ratio.ts';
import { fromUnits, toUnits } from '../units.ts';
import { type Column, highestFirst, type NamedCell, type Rule, type Total } from './rule.ts';
import { addShares, type Share, unround } from './shares.ts';

/** `points` gives each problem up to 100; `sum` adds the problems' own scores. */
export type Combination = 'points' | 'sum';

/** One problem's part of a row, and the full marks that it was worked out against. */
interface Part extends Share {
  score: Score;
  submissionId: number;
  full: Score;
}

/** Higher is better, except in a sum of problems that all minimise. */
export function combinedObjective(columns: Column[], how: Combination): Objective {
  return how === 'sum' && columns.length > 0 && columns.every(({ objective }) => objective === 'min') ? 'min' : 'max';
}

/** The score that is worth 100: an exact problem's full points, or a challenge's best. */
function fullMarks({ points, leader }: Column): Score {
  return points ?? leader?.score ?? '0';
}

/** Several problems' own rankings, added up. */
export function combined(how: Combination): Rule<Total & { units: bigint; missing: number }> {
  const yardstick = (column: Column): Score => (how === 'sum' ? '' : fullMarks(column));
  // When one column's yardstick moves, the shares of the others are as they were.
  const known = new WeakMap<NamedCell, Part>();

  function worth(score: Score, full: Score, objective: Objective = 'max'): bigint {
    if (how === 'sum') return toUnits(score, WORKING_PLACES);
    // To lead with nothing, as the only entrant does by failing every test, is worth nothing.
    return objective === 'max' && score === '0' ? 0n : 100n * ratioUnits(score, full, objective);
  }

  function shareOf(cell: NamedCell, column: Column, full: Score): Part {
    const before = known.get(cell);
    if (before?.full === full) return before;
    const { testSet, objective } = column;
    const own = cell.score ?? '0';
    const units = worth(own, full, objective);
    const isExact = testSet.scoring.kind === 'exact' && testSet.scoring.ranking === 'total';
    const unrounded = isExact ? worth(unround(testSet, testSet.root, new Exact(own)).toFixed(), full) : units;
    const score = fromUnits(toShownUnits(units), SHOWN_PLACES);
    const share = { units, unrounded, score, submissionId: cell.submissionId, full };
    known.set(cell, share);
    return share;
  }

  return {
    yardstick,
    total(cells, { columns, yardsticks }) {
      const shares = cells.map((cell, at) => cell && shareOf(cell, columns[at], String(yardsticks[at])));
      const held = shares.filter((share) => share !== undefined);
      // A result worth nothing does not make the row's score any newer.
      const worthy = held.filter(({ units }) => units !== 0n).map(({ submissionId }) => submissionId);
      return {
        ...addShares(held),
        submissionId: worthy.length > 0 ? Math.max(...worthy) : held[0].submissionId,
        cells: shares.map((share) => ({ score: share?.score ?? null })),
        missing: shares.length - held.length,
      };
    },
    // Leaving a problem out must not lower a cost.
    compare: (a, b, { columns }) =>
      combinedObjective(columns, how) === 'max' ? highestFirst(a, b) : a.missing - b.missing || highestFirst(b, a),
  };
}
