import type { Ranking, Row } from '../ranking.ts';
import { SortedList } from '../sorted-list.ts';
import type { RevealStep } from './step.ts';

/** The cells in which either row has a score. A board of one problem has no cells, and turns the score itself. */
function columnsToTurn(before?: Row, after?: Row): (number | null)[] {
  const { cells } = (before ?? after) as Row;
  if (cells.length === 0) return [null];
  return [...cells.keys()].filter((column) => [before, after].some((row) => row && row.cells[column].score !== null));
}

/**
 * From a challenge's provisional ranking to its final one. The two come from different tests, and under relative
 * ranking from different bests, so no provisional score is ever compared with a final one. The rows that wait stay on
 * top, in their provisional order. The lowest of them is given the scores that it has on the whole final board, and
 * joins the rows below, which are in their final order. So a score that has been shown never changes.
 */
export function finalise(provisional: Ranking, final: Ranking): RevealStep[] {
  const waiting = provisional.rows;
  const newcomers = final.rows.filter(({ entrantId }) => !provisional.entries.has(entrantId));
  const shown = new SortedList<number>((a, b) => a - b);
  const steps: RevealStep[] = [];

  for (const { entrantId, user } of [...waiting, ...newcomers].reverse()) {
    const [before, after] = [provisional.rowOf(entrantId), final.rowOf(entrantId)];
    const above = before ? provisional.indexOf(before) : waiting.length;
    const staying = { to: above, score: before?.score ?? null, tie: before?.rank ?? 0 };
    const moving = { to: null as number | null, score: after?.score ?? null, tie: waiting.length + (after?.rank ?? 0) };
    if (after) {
      shown.add(final.indexOf(after));
      moving.to = above + shown.indexOf(final.indexOf(after));
    }
    const columns = columnsToTurn(before, after);
    for (const [at, column] of columns.entries()) {
      const cell = column === null ? null : (after?.cells[column] ?? { score: null });
      const from = before || at > 0 ? above : null;
      steps.push({ kind: 'turn', user, column, cell, from, ...(at === columns.length - 1 ? moving : staying) });
    }
  }
  return steps;
}
