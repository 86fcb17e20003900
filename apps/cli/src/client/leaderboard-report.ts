import type { LeaderboardRow, LeaderboardView } from '@podium/core';
import { decimalsFor, Exact } from '@podium/judge';
import { countOf, oneLine, printTable } from '../local/table.ts';

type Cell = LeaderboardRow['cells'][number];

/** Rounds a column, but never so far that unequal scores look equal. */
function scoreFormat(scores: (string | null)[]): (score: string | null) => string {
  const decimals = decimalsFor(scores);
  return (score: string | null): string => (score === null ? '' : new Exact(score).toFixed(decimals));
}

/** `+2 (35)` is solved at the second try, in minute 35; `-2` is tried twice. */
function icpcText({ tries, solvedMinute }: Cell): string {
  if (solvedMinute !== undefined) return `+${tries} (${solvedMinute})`;
  return tries ? `-${tries}` : '';
}

/** The viewer's row is starred, and is added at its end of the table if the page lacks it. */
export function printLeaderboard(board: LeaderboardView, searched: boolean): void {
  const { title, items, mine, rule, columns, total, reference, objective, frozen, scope } = board;
  const notes = [
    `${objective === 'min' ? 'lower' : 'higher'} is better`,
    frozen && 'frozen',
    scope !== 'all' && `${scope} tests`,
  ];
  console.log(`${oneLine(title)} (${notes.filter(Boolean).join(', ')})\n`);
  if (items.length === 0) {
    console.log(searched ? 'Nobody on this board has such a name.' : 'Nobody is ranked yet.');
    return;
  }
  const added = mine && !searched && !items.some(({ user }) => user === mine.user) ? [mine] : [];
  const rows = [...items, ...added].sort((a, b) => a.rank - b.rank);
  const format = scoreFormat([...rows.map(({ score }) => score), reference?.score ?? null]);
  const formats = columns.map((_, index) => scoreFormat(rows.map(({ cells }) => cells[index].score)));
  const cellText = (cell: Cell, index: number): string => {
    const known = rule === 'icpc' ? icpcText(cell) : formats[index](cell.score);
    return cell.pending ? `${known} ${cell.pending}?`.trim() : known;
  };
  const figures = [...(rule === 'icpc' ? ['Solved', 'Penalty'] : ['Score']), ...columns.map(({ slug }) => slug)];
  printTable(
    [{ title: 'Rank', right: true }, { title: 'User' }, ...figures.map((name) => ({ title: name, right: true }))],
    rows.map(({ rank, user, score, penaltyMinutes, cells }) => [
      `${user === mine?.user ? '*' : ''}${rank}`,
      user,
      format(score),
      ...(rule === 'icpc' ? [String(penaltyMinutes)] : []),
      ...cells.map(cellText),
    ]),
  );
  const mark = reference ? ` The reference solver scores ${format(reference.score)}.` : '';
  console.log(`\n${items.length} of ${countOf(total, searched ? 'matching entrant' : 'entrant')}.${mark}`);
}
