import type { LeaderboardRow, LeaderboardView } from '@podium/core';
import type { VNode } from 'preact';
import { type Column, Dash, decimalsFor, Empty, formatCount, Score, shared, Table, UserLink } from '../ui/index.ts';

const MEDALS = ['gold', 'silver', 'bronze'];
const POINT_DECIMALS = 1;

/** The reference solver's mark stands among the rows, with no rank. */
type Line = LeaderboardRow | { rank: null; score: string };

/** What is the same for every reader of one page of a board. */
type BoardRows = Omit<LeaderboardView, 'mine' | 'total'>;

type Cell = LeaderboardRow['cells'][number];

export function problemLabel(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : `${letter}${Math.floor(index / 26) + 1}`;
}

function linesOf({ items, offset, next, reference }: BoardRows, searched: boolean): Line[] {
  const at = (reference?.after ?? -1) - offset;
  const onThisPage = at >= 0 && (at < items.length || (at === items.length && next === null));
  return reference && onThisPage && !searched
    ? (items as Line[]).toSpliced(at, 0, { rank: null, score: reference.score })
    : items;
}

function Pending({ count = 0 }: { count?: number }): VNode | null {
  if (count === 0) return null;
  return (
    <span class="attempts info" title={`${formatCount(count, 'result')} not yet known`}>
      {count} ?
    </span>
  );
}

function IcpcCell({ tries = 0, solvedMinute, pending }: Cell): VNode {
  if (solvedMinute === undefined && tries === 0 && !pending) return <Dash />;
  return (
    <>
      {solvedMinute !== undefined && (
        <span class="attempts good" title={`Solved in minute ${solvedMinute}`}>
          {solvedMinute} <small>{formatCount(tries, 'try', 'tries')}</small>
        </span>
      )}
      {solvedMinute === undefined && tries > 0 && (
        <span class="attempts bad" title="Not solved">
          ✕ <small>{formatCount(tries, 'try', 'tries')}</small>
        </span>
      )}
      <Pending count={pending} />
    </>
  );
}

/** Whether the problems' columns are headed by letters, there being no room for their titles. */
function isLettered({ columns, rule }: BoardRows): boolean {
  return columns.length > 4 || rule === 'icpc' || rule === 'ioi';
}

function ColumnKey({ board }: { board: BoardRows }): VNode | null {
  if (!isLettered(board) || board.items.length === 0) return null;
  return (
    <p class="row muted">
      {board.columns.map(({ title }, index) => (
        <small>
          <strong>{problemLabel(index)}</strong> {title}
        </small>
      ))}
    </p>
  );
}

function problemColumns(board: BoardRows): Column<Line>[] {
  const { columns, rule, items } = board;
  const lettered = isLettered(board);
  return columns.map(({ slug, title }, index) => {
    const decimals = rule === 'points' ? POINT_DECIMALS : decimalsFor(items.map(({ cells }) => cells[index].score));
    const describe = (cell: Cell): VNode =>
      rule === 'icpc' ? (
        <IcpcCell {...cell} />
      ) : (
        <>
          <Score value={cell.score} decimals={decimals} /> <Pending count={cell.pending} />
        </>
      );
    return {
      head: (
        <a
          href={`/problems/${slug}`}
          title={title}
          aria-label={lettered ? `${problemLabel(index)}: ${title}` : undefined}
        >
          {lettered ? problemLabel(index) : title}
        </a>
      ),
      class: rule === 'icpc' ? 'centre' : 'number part',
      cell: (line: Line) => line.rank !== null && describe(line.cells[index]),
    };
  });
}

function Rank({ rank }: Line): VNode {
  return rank === null ? <Dash /> : <span class={`rank ${MEDALS[rank - 1] ?? ''}`}>{formatCount(rank)}</span>;
}

interface TableProps {
  board: BoardRows;
  searched: boolean;
  /** The viewer's rank, if that row is among these. */
  marked: number | null;
}

function RankTable({ board, searched, marked }: TableProps): VNode {
  const lines = linesOf(board, searched);
  const decimals = decimalsFor(lines.map(({ score }) => score));
  const empty = searched ? (
    <Empty title="Nobody on this board has such a name">Try a shorter part of it.</Empty>
  ) : (
    <Empty title="Nobody is ranked yet">The first judged submission takes the lead.</Empty>
  );
  const rowProps = (line: Line): { id: string; class?: string } => {
    if (line.rank === null) return { id: 'reference', class: 'reference' };
    return line.rank === marked ? { id: 'me', class: 'mine' } : { id: `rank-${line.rank}` };
  };
  const submission = (line: Line): VNode | null =>
    line.rank !== null && line.submissionId !== null ? (
      <a href={`/submissions/${line.submissionId}`}>#{line.submissionId}</a>
    ) : null;
  return (
    <Table<Line>
      label={`Leaderboard: ${board.title}`}
      rows={lines}
      rowProps={rowProps}
      empty={empty}
      columns={[
        { head: 'Rank', class: 'centre', cell: (line) => <Rank {...line} /> },
        {
          head: 'User',
          class: 'grow',
          cell: (line) => (line.rank === null ? 'Reference solver' : <UserLink name={line.user} />),
        },
        {
          head: board.rule === 'icpc' ? 'Solved' : 'Score',
          class: 'number total',
          cell: ({ score }) => <Score value={score} decimals={decimals} />,
        },
        board.rule === 'icpc' && {
          head: 'Penalty',
          class: 'number',
          cell: (line) => line.rank !== null && line.penaltyMinutes,
        },
        ...problemColumns(board),
        board.columns.length === 0 &&
          board.scope !== 'provisional' && { head: 'Submission', class: 'number wide-only', cell: submission },
      ]}
    />
  );
}

export const BoardTable = shared(
  (props: TableProps) => (
    <>
      <RankTable {...props} />
      <ColumnKey board={props.board} />
    </>
  ),
  JSON.stringify,
);
