/** The first state of a reveal, and a template for each step, which holds what that step puts into its row. */
import type { LeaderboardRow, RevealStep, RevealView } from '@podium/core';
import { problemLabel } from '@podium/core';
import type { VNode } from 'preact';
import { decimalsFor, digestOf, formatScore, Score, shared } from '../ui/index.ts';
import { Belonging, decimalsOfCells, FirstMark, ResultCell } from './cells.tsx';

type Cell = LeaderboardRow['cells'][number];
type Course = Pick<RevealView, 'rule' | 'columns' | 'start' | 'steps' | 'end'>;

/** What a score or a cell looks like. Each column keeps its decimals from the first step to the last. */
interface Looks {
  score(value: string | null, provisional?: boolean): VNode;
  cell(cell: Cell, column: number, provisional?: boolean): VNode;
}

export function isChallenge({ rule }: Pick<RevealView, 'rule'>): boolean {
  return rule !== 'icpc' && rule !== 'ioi';
}

function looksOf({ rule, columns, start, end }: Course): Looks {
  const rows = [...start, ...end];
  const scoreDecimals = Math.max(...[start, end].map((board) => decimalsFor(board.map(({ score }) => score))));
  const decimals = columns.map((_, column) =>
    decimalsOfCells(
      rule,
      rows.map(({ cells }) => cells[column]),
    ),
  );
  const marked = (content: VNode, provisional?: boolean): VNode =>
    provisional ? (
      <span class="attempts info" title="Provisional">
        <span>{content} ?</span>
      </span>
    ) : (
      content
    );
  return {
    score: (value, provisional) => marked(<Score value={value} decimals={scoreDecimals} />, provisional),
    cell: ({ first, ...cell }, column, provisional) =>
      marked(<ResultCell rule={rule} cell={cell} decimals={decimals[column]} />, provisional && cell.score !== null),
  };
}

/** The browser ends it with the row's rank, unless the row has left the board. */
function captionOf(course: Course, step: RevealStep, isRowsLast: boolean): string {
  const { kind, user, column, cell, from, to, score } = step;
  // Isolated, so that a right-to-left name does not reorder the sentence.
  const name = `\u2068${user}\u2069`;
  const problem = column === null ? '' : problemLabel(column);
  if (kind === 'pass') return `${name} finishes at rank`;
  if (isChallenge(course)) {
    if (!isRowsLast) return `${name} has ${formatScore(cell?.score ?? '0')} on ${problem}, and waits at rank`;
    return score === null ? `${name} has no final score` : `${name} scores ${formatScore(score)}, and is now at rank`;
  }
  const move = to === from ? 'stays at rank' : 'moves to rank';
  if (course.rule === 'ioi') return `${name} has ${formatScore(cell?.score ?? '0')} on ${problem}, and ${move}`;
  return `${name} ${cell?.solvedMinute === undefined ? 'has not solved' : 'solves'} ${problem}, and ${move}`;
}

function Steps({ course, looks }: { course: Course; looks: Looks }): VNode[] {
  const { steps, rule } = course;
  return steps.map((step, at) => {
    const { kind, user, column, cell, from, to, score, penaltyMinutes, tie } = step;
    const isRowsLast = steps[at + 1]?.user !== user;
    const caption = captionOf(course, step, isRowsLast);
    return (
      <template data-user={user} data-from={from} data-to={to} data-tie={tie} data-caption={caption}>
        {column !== null && cell && <div data-slot={column}>{looks.cell(cell, column)}</div>}
        {kind === 'turn' && (!isChallenge(course) || isRowsLast) && <div data-slot="score">{looks.score(score)}</div>}
        {kind === 'turn' && rule === 'icpc' && <div data-slot="penalty">{penaltyMinutes}</div>}
      </template>
    );
  });
}

interface RowProps {
  course: Course;
  looks: Looks;
  /** A row that has no provisional score is hidden until its first step. */
  first?: LeaderboardRow;
  last?: LeaderboardRow;
}

/** Its medal and its first solves are there from the start, and the style sheet shows them at the end. */
function Row({ course, looks, first, last }: RowProps): VNode {
  const row = (first ?? last) as LeaderboardRow;
  const provisional = first && isChallenge(course);
  return (
    <tr data-user={row.user} data-rank={first?.rank} hidden={!first}>
      <td>
        <span class={`rank ${last?.medal ?? ''}`}>{first?.rank}</span>
      </td>
      <th scope="row">
        <bdi>{row.user}</bdi>
        <Belonging {...row} />
      </th>
      <td class="total">
        <div data-slot="score">{looks.score(first?.score ?? null, provisional)}</div>
      </td>
      {course.rule === 'icpc' && (
        <td>
          <div data-slot="penalty">{first?.penaltyMinutes}</div>
        </td>
      )}
      {course.columns.map((_, column) => (
        <td class="result">
          <div data-slot={column}>{looks.cell(first?.cells[column] ?? { score: null }, column, provisional)}</div>
          {last?.cells[column].first && <FirstMark />}
        </td>
      ))}
    </tr>
  );
}

function Table(course: Course): VNode {
  const { rule, columns, start, end } = course;
  const looks = looksOf(course);
  const [firsts, lasts] = [start, end].map((rows) => new Map(rows.map((row) => [row.user, row])));
  return (
    <>
      <table class={rule} style={{ '--problems': columns.length }}>
        <thead>
          <tr>
            <th scope="col">Rank</th>
            <th scope="col">Entrant</th>
            <th scope="col" class="total">
              {rule === 'icpc' ? 'Solved' : 'Score'}
            </th>
            {rule === 'icpc' && <th scope="col">Penalty</th>}
            {columns.map(({ title }, column) => (
              <th scope="col" class="result" title={title}>
                {problemLabel(column)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...new Set([...firsts.keys(), ...lasts.keys()])].map((user) => (
            <Row course={course} looks={looks} first={firsts.get(user)} last={lasts.get(user)} />
          ))}
        </tbody>
      </table>
      <Steps course={course} looks={looks} />
    </>
  );
}

export const RevealTable = shared(Table, ({ rule, columns, start, steps, end }) =>
  JSON.stringify([rule, columns, ...[start, steps, end].map(digestOf)]),
);
