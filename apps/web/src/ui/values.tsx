import { ERASED_NAME } from '@podium/core';
import { type Score as ExactScore, PARTLY_RIGHT, VERDICT_NAMES, type Verdict } from '@podium/judge';
import type { VNode } from 'preact';
import type { Tone } from './blocks.tsx';
import { formatDuration, formatScore } from './format.ts';
import { userPath } from './paths.ts';

export const VERDICT_TONES: Record<Verdict, Tone> = {
  AC: 'good',
  WA: 'bad',
  RE: 'bad',
  TLE: 'warn',
  MLE: 'warn',
  OLE: 'warn',
  CE: 'neutral',
  JE: 'info',
};

const WAITING = { queued: 'Queued', judging: 'Judging', done: 'Judged' };

interface VerdictProps {
  verdict: Verdict | null;
  /** Accepted, with less than full marks. */
  partial?: boolean;
  /** What to show while there is no verdict. */
  status?: keyof typeof WAITING;
  /** `WA` in place of `Wrong answer`. */
  short?: boolean;
}

export function VerdictBadge({ verdict, partial, status = 'done', short }: VerdictProps): VNode {
  if (!verdict) return <span class={`badge neutral ${status === 'done' ? '' : 'busy'}`}>{WAITING[status]}</span>;
  if (partial)
    return (
      <span class="badge warn" data-verdict={verdict}>
        {PARTLY_RIGHT}
      </span>
    );
  const name = VERDICT_NAMES[verdict];
  return (
    <span class={`badge ${VERDICT_TONES[verdict]}`} data-verdict={verdict}>
      {short ? <abbr title={name}>{verdict}</abbr> : name}
    </span>
  );
}

/** Stands where there is no value. */
export function Dash(): VNode {
  return <span class="muted">–</span>;
}

/** For a column, pass the `decimalsFor` of all its scores. The exact value is in the tooltip. */
export function Score({ value, decimals }: { value: ExactScore | null; decimals?: number }): VNode {
  if (value === null) return <Dash />;
  return (
    <data class="score" value={value} title={value}>
      {formatScore(value, decimals)}
    </data>
  );
}

/** The limit in force, and beside it the problem's own if that was raised. */
export function TimeLimit({ timeMs, originalTimeMs }: { timeMs: number; originalTimeMs: number | null }): VNode {
  return (
    <>
      {formatDuration(timeMs)}
      {originalTimeMs !== null && (
        <small class="muted" title="The limit is raised to fit the speed of this site's judge.">
          {' '}
          (originally {formatDuration(originalTimeMs)})
        </small>
      )}
    </>
  );
}

/** In UTC as rendered; the browser rewrites it in the viewer's zone. `relative` makes that "5 minutes ago". */
export function Time({ value, relative }: { value: string; relative?: boolean }): VNode {
  const text = `${new Date(value).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  return (
    <time dateTime={value} data-relative={relative}>
      {text}
    </time>
  );
}

/** Isolated, so that a right-to-left name does not reorder what stands beside it. */
export function UserLink({ name }: { name: string }): VNode {
  if (name === ERASED_NAME) return <span class="muted">{name}</span>;
  return (
    <a class="user" href={userPath(name)}>
      <bdi>{name}</bdi>
    </a>
  );
}
