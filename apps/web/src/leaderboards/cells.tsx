/** The pieces of a row that a board and its reveal share. */
import type { LeaderboardRow, LeaderboardView } from '@podium/core';
import type { VNode } from 'preact';
import { Dash, decimalsFor, formatCount, Score } from '../ui/index.ts';

const POINT_DECIMALS = 1;

type Cell = LeaderboardRow['cells'][number];
type Rule = LeaderboardView['rule'];

export function decimalsOfCells(rule: Rule, cells: Cell[]): number {
  return rule === 'points' ? POINT_DECIMALS : decimalsFor(cells.map(({ score }) => score));
}

/** The style sheet draws its star, which is then not copied with the figure beside it. */
export function FirstMark(): VNode {
  return <span class="first-mark" role="img" aria-label="First to solve" title="First to solve" />;
}

function Pending({ count = 0 }: { count?: number }): VNode | null {
  if (count === 0) return null;
  return (
    <span class="attempts info" title={`${formatCount(count, 'result')} not yet known`}>
      {count} ?
    </span>
  );
}

function IcpcCell({ tries = 0, solvedMinute, pending, first }: Cell): VNode {
  if (solvedMinute === undefined && tries === 0 && !pending) return <Dash />;
  return (
    <>
      {solvedMinute !== undefined && (
        <span class={first ? 'attempts good first' : 'attempts good'} title={`Solved in minute ${solvedMinute}`}>
          <span>
            {first && <FirstMark />}
            {solvedMinute}
          </span>{' '}
          <small>{formatCount(tries, 'try', 'tries')}</small>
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

export function ResultCell({ rule, cell, decimals }: { rule: Rule; cell: Cell; decimals: number }): VNode {
  if (rule === 'icpc') return <IcpcCell {...cell} />;
  return (
    <>
      {cell.first && <FirstMark />}
      <Score value={cell.score} decimals={decimals} /> <Pending count={cell.pending} />
    </>
  );
}

/** The affiliation and the division, as a line below the name. */
export function Belonging({ affiliation, division }: LeaderboardRow): VNode | null {
  if (affiliation === undefined && division === undefined) return null;
  return (
    <small class="belonging" title={[affiliation, division].filter(Boolean).join(' · ')}>
      {affiliation && <bdi>{affiliation}</bdi>}
      {affiliation && division && ' · '}
      {division && <bdi>{division}</bdi>}
    </small>
  );
}
