import type { LeaderboardRow, LeaderboardView } from '@podium/core';
import { problemLabel } from '@podium/core';
import type { VNode } from 'preact';
import { Badge, type Column, Dash, decimalsFor, formatCount, Score, shared, UserLink } from '../ui/index.ts';
import { Belonging, decimalsOfCells, FirstMark, ResultCell } from './cells.tsx';

const MEAN_DECIMALS = 1;

/** The reference solver's mark stands among the rows, with no rank. */
export type Line = LeaderboardRow | { rank: null; score: string };

/** What the rows' HTML is made from. It leaves out the totals, which change far more often than one page's rows. */
interface Rows extends Pick<LeaderboardView, 'rule' | 'scope' | 'columns'> {
  lines: Line[];
  filtered: boolean;
  /** The slug of the contest, if it is one's. */
  contest?: string;
  /** The name of the viewer's entrant, if its row is among these. */
  marked?: string;
}

export function linesOf({ items, offset, next, reference }: LeaderboardView): Line[] {
  const at = (reference?.after ?? -1) - offset;
  const onThisPage = at >= 0 && (at < items.length || (at === items.length && next === null));
  return reference && onThisPage ? (items as Line[]).toSpliced(at, 0, { rank: null, score: reference.score }) : items;
}

/** Whether the problems' columns are headed by letters, there being no room for their titles. */
function isLettered({ columns, rule }: Pick<Rows, 'columns' | 'rule'>): boolean {
  return columns.length > 4 || rule === 'icpc' || rule === 'ioi';
}

function problemColumns(board: Rows): Column<Line>[] {
  const { columns, rule, lines } = board;
  const lettered = isLettered(board);
  return columns.map(({ slug, title }, index) => {
    const cells = lines.flatMap((line) => (line.rank === null ? [] : line.cells[index]));
    const decimals = decimalsOfCells(rule, cells);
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
      class: rule === 'icpc' ? 'centre tight' : 'number part',
      cell: (line: Line) =>
        line.rank !== null && <ResultCell rule={rule} cell={line.cells[index]} decimals={decimals} />,
    };
  });
}

function Rank({ line }: { line: Line }): VNode {
  if (line.rank === null) return <Dash />;
  return <span class={`rank ${line.medal ?? ''}`}>{formatCount(line.rank)}</span>;
}

function Name({ row, contest }: { row: LeaderboardRow; contest?: string }): VNode {
  return (
    <>
      {row.team ? (
        <a class="user" href={`/contests/${contest}/teams/${encodeURIComponent(row.user)}`}>
          <bdi>{row.user}</bdi>
        </a>
      ) : (
        <UserLink name={row.user} />
      )}{' '}
      {row.virtual && <Badge>Virtual</Badge>}
      <Belonging {...row} />
    </>
  );
}

function columnsOf(board: Rows): Column<Line>[] {
  const { lines, rule, filtered, contest } = board;
  const decimals = decimalsFor(lines.map(({ score }) => score));
  const submission = (line: Line): VNode | null =>
    line.rank !== null && line.submissionId !== null ? (
      <a href={`/submissions/${line.submissionId}`}>#{line.submissionId}</a>
    ) : null;
  const possible: (Column<Line> | false)[] = [
    { head: 'Rank', class: 'centre', cell: (line) => <Rank line={line} /> },
    filtered && {
      head: 'Overall',
      class: 'centre part',
      cell: (line) => line.rank !== null && line.overallRank && formatCount(line.overallRank),
    },
    {
      head: lines.some((line) => line.rank !== null && line.team) ? 'Entrant' : 'User',
      class: 'grow',
      cell: (line) => (line.rank === null ? 'Reference solver' : <Name row={line} contest={contest} />),
    },
    {
      head: rule === 'icpc' ? 'Solved' : 'Score',
      class: 'number total',
      cell: ({ score }) => <Score value={score} decimals={decimals} />,
    },
    rule === 'icpc' && { head: 'Penalty', class: 'number', cell: (line) => line.rank !== null && line.penaltyMinutes },
    ...problemColumns(board),
    board.columns.length === 0 &&
      board.scope !== 'provisional' && { head: 'Submission', class: 'number wide-only', cell: submission },
  ];
  return possible.filter((column) => column !== false);
}

/** Of rows that share a rank, only the first is named after it. */
function propsOf(line: Line, at: number, { lines, marked }: Rows): { id?: string; class?: string } {
  if (line.rank === null) return { id: 'reference', class: 'reference' };
  if (line.user === marked) return { id: 'me', class: 'mine' };
  return lines[at - 1]?.rank === line.rank ? {} : { id: `rank-${line.rank}` };
}

const HeadAndBody = shared((board: Rows) => {
  const columns = columnsOf(board);
  return (
    <>
      <thead>
        <tr>
          {columns.map((column) => (
            <th scope="col" class={column.class}>
              {column.head}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {board.lines.map((line, at) => (
          <tr {...propsOf(line, at, board)}>
            {columns.map((column) => (
              <td class={column.class}>{column.cell(line)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </>
  );
}, JSON.stringify);

const Totals = shared(
  ({ totals, rule, filtered }: Pick<LeaderboardView, 'totals' | 'rule'> & { filtered: boolean }) => {
    const span = 3 + Number(filtered) + Number(rule === 'icpc');
    const look = rule === 'icpc' ? 'centre tight' : 'number part';
    return (
      <tfoot>
        <tr>
          <th scope="row" colSpan={span}>
            {{ icpc: 'Solved / tried', ioi: 'Full marks / tried' }[rule as string] ?? 'Entrants with a score'}
          </th>
          {totals.map(({ solved, tried }) => (
            <td class={look}>
              {solved !== undefined && `${formatCount(solved)} / `}
              {formatCount(tried)}
            </td>
          ))}
        </tr>
        {rule !== 'icpc' && (
          <tr>
            <th scope="row" colSpan={span}>
              Their mean score
            </th>
            {totals.map(({ mean = null }) => (
              <td class={look}>
                <Score value={mean} decimals={MEAN_DECIMALS} />
              </td>
            ))}
          </tr>
        )}
      </tfoot>
    );
  },
  JSON.stringify,
);

interface KeyProps extends Pick<Rows, 'columns' | 'filtered'> {
  anyFirst: boolean;
}

const ColumnKey = shared(
  ({ columns, anyFirst, filtered }: KeyProps) => (
    <p class="row muted">
      {columns.map(({ title }, index) => (
        <small>
          <strong>{problemLabel(index)}</strong> {title}
        </small>
      ))}
      {anyFirst && (
        <small>
          <FirstMark /> First to solve{filtered && ', of the entrants in this filter'}
        </small>
      )}
    </p>
  ),
  JSON.stringify,
);

export function BoardTable({ board, ...rows }: { board: LeaderboardView } & Omit<Rows, keyof LeaderboardView>): VNode {
  const { title, rule, scope, columns, totals, items } = board;
  const anyFirst = items.some(({ cells }) => cells.some(({ first }) => first));
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
      <section class="table-frame" aria-label={`Leaderboard: ${title}`} tabIndex={0}>
        <table>
          <HeadAndBody rule={rule} scope={scope} columns={columns} {...rows} />
          {totals.length > 0 && <Totals totals={totals} rule={rule} filtered={rows.filtered} />}
        </table>
      </section>
      {isLettered(board) && <ColumnKey columns={columns} anyFirst={anyFirst} filtered={rows.filtered} />}
    </>
  );
}
