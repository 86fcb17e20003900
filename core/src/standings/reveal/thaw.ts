import { Journal } from '../../journal.ts';
import type { Ranking, Row } from '../ranking.ts';
import type { RevealStep } from './step.ts';

/**
 * From a frozen ranking to the true one, under ICPC or IOI rules. The lowest row that has not been passed turns its
 * leftmost unknown cell, and moves to where the rule then puts it. With none left to turn, it is passed.
 */
export function thaw(frozen: Ranking, truth: Ranking): RevealStep[] {
  const columns = frozen.columns.map(({ board, bests, entries }) => {
    return { board, bests, entries: new Map(entries), journal: new Journal() };
  });
  const ranking = frozen.withColumns(columns);
  const { rows } = ranking;
  const unknownOf = ({ cells }: Row): number[] => cells.flatMap(({ pending }, column) => (pending ? column : []));
  const unknown = new Map(rows.map((row) => [row.entrantId, unknownOf(row)]));
  const ties = new Map(rows.map(({ entrantId, rank }) => [entrantId, rank]));
  const steps: RevealStep[] = [];

  function turn(entrantId: number, column: number): void {
    const cell = truth.columns[column].entries.get(entrantId);
    if (cell) columns[column].entries.set(entrantId, cell);
    columns[column].journal.note(entrantId);
    const row = ranking.update().rowOf(entrantId) as Row;
    const index = ranking.indexOf(row);
    const neighbours = ranking.slice(Math.max(0, index - 1), index + 2);
    const equal = neighbours.find((other) => other.entrantId !== entrantId && other.rank === row.rank);
    const unusedTie = rows.length + steps.length + 1;
    ties.set(entrantId, ties.get(equal?.entrantId ?? 0) ?? unusedTie);
  }

  function record(entrantId: number, from: number, column: number | null): number {
    const row = ranking.rowOf(entrantId) as Row;
    const { user, score, penaltyMinutes, cells } = row;
    const [to, tie] = [ranking.indexOf(row), ties.get(entrantId) as number];
    const [kind, cell] = column === null ? (['pass', null] as const) : (['turn', cells[column]] as const);
    steps.push({ kind, user, column, cell, from, to, score, penaltyMinutes, tie });
    return to;
  }

  // Every row below `lowest` has been passed.
  for (let lowest = rows.length - 1; lowest >= 0; ) {
    const [{ entrantId }] = ranking.slice(lowest, lowest + 1);
    const left = unknown.get(entrantId);
    const column = left?.shift();
    if (column !== undefined) {
      turn(entrantId, column);
      // A row can sink, where a frozen try was stored just ahead of a known solve.
      lowest = Math.max(lowest, record(entrantId, lowest, column));
      continue;
    }
    if (unknown.delete(entrantId)) record(entrantId, lowest, null);
    lowest--;
  }
  return steps;
}
