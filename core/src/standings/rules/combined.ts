import { Exact, type Score } from '@podium/judge';
import { pointsOn } from '../../test-sets/definition.ts';
import { type Board, objectiveOf } from '../board.ts';
import { type Objective, ratioUnits, SHOWN_PLACES, toShownUnits, WORKING_PLACES } from '../ratio.ts';
import { fromUnits, toUnits } from '../units.ts';
import { type Cell, type Column, highestFirst, type Rule, type Total } from './rule.ts';
import { addShares, type Share, unround } from './shares.ts';

/** `points` gives each problem up to 100; `sum` adds the problems' own scores. */
export type Combination = 'points' | 'sum';

/** One problem's part of a row, and the full marks that it was worked out against. */
type Part = Share & { score: Score; submissionId: number; full: Score };

/** Higher is better, except in a sum of problems that all minimise. */
export function combinedObjective(parts: { board: Board }[], how: string): Objective {
  return how === 'sum' && parts.length > 0 && parts.every(({ board }) => objectiveOf(board) === 'min') ? 'min' : 'max';
}

/** Several problems' own rankings, added up. */
export function combined(how: Combination): Rule<Total & { units: bigint; missing: number }> {
  // When one column's yardstick moves, the parts of the others are as they were.
  const known = new WeakMap<Cell, Part>();

  /** The score that is worth 100: an exact problem's full points, or a challenge's best. */
  function yardstick({ board: { testSet, scope }, leading }: Column): Score {
    if (how === 'sum') return '';
    return (testSet.scoring.kind === 'exact' ? pointsOn(testSet, scope) : null) ?? leading?.() ?? '0';
  }

  function worth(score: Score, full: Score, objective: Objective): bigint {
    if (how === 'sum') return toUnits(score, WORKING_PLACES);
    // To lead with nothing, as the only entrant does by failing every test, is worth nothing.
    return objective === 'max' && score === '0' ? 0n : 100n * ratioUnits(score, full, objective);
  }

  function partOf(cell: Cell, column: Column): Part {
    const [before, full, own, { testSet }] = [known.get(cell), yardstick(column), cell.score ?? '0', column.board];
    if (before?.full === full) return before;
    const units = worth(own, full, objectiveOf(column.board));
    const isExact = testSet.scoring.kind === 'exact' && testSet.scoring.ranking === 'total';
    const unrounded = isExact ? worth(unround(testSet, testSet.root, new Exact(own)).toFixed(), full, 'max') : units;
    const score = fromUnits(toShownUnits(units), SHOWN_PLACES);
    const part = { units, unrounded, score, submissionId: cell.submissionId, full };
    known.set(cell, part);
    return part;
  }

  return {
    yardstick,
    total(cells, columns) {
      const parts = cells.map((cell, at) => cell && partOf(cell, columns[at]));
      const held = parts.filter((part) => part !== undefined);
      // A result worth nothing does not make the row's score any newer.
      const worthy = held.filter(({ units }) => units !== 0n).map(({ submissionId }) => submissionId);
      const submissionId = worthy.length > 0 ? Math.max(...worthy) : held[0].submissionId;
      const shown = parts.map((part) => ({ score: part?.score ?? null }));
      return { ...addShares(held), submissionId, cells: shown, missing: parts.length - held.length };
    },
    // Leaving a problem out must not lower a cost.
    compare: (a, b, columns) =>
      combinedObjective(columns, how) === 'max' ? highestFirst(a, b) : a.missing - b.missing || highestFirst(b, a),
  };
}
