import type { ContestView } from '@podium/core';
import type { VNode } from 'preact';
import { ActionButton, Badge, loginPath, usePage } from '../ui/index.ts';
import { formatLength, formatTimeLeft } from '../windows/lengths.ts';

interface ContestProps {
  contest: ContestView;
}

function LogIn({ to, look }: { to: string; look: string }): VNode {
  return (
    <a class={`button ${look}`} href={loginPath(usePage().url)}>
      Log in to {to}
    </a>
  );
}

function Start({ contest: { slug, entrant, endsAt, windowMinutes } }: ContestProps): VNode {
  const time = formatTimeLeft((windowMinutes ?? 0) + (entrant?.extraMinutes ?? 0), entrant?.endsAt ?? endsAt);
  const who = entrant?.members ? 'Your whole team' : 'You';
  return (
    <ActionButton
      action={`/contests/${slug}/start`}
      look="small primary"
      confirm={`Start now? ${who} will have ${time}, and the clock cannot be stopped.`}
    >
      Start
    </ActionButton>
  );
}

function EnterVirtually({ contest }: ContestProps): VNode {
  if (!usePage().viewer) return <LogIn to="enter virtually" look="small" />;
  return (
    <ActionButton
      action={`/contests/${contest.slug}/virtual`}
      confirm={`Start now? You will have ${formatLength(contest)}, against the real entrants as they stood at the same minute.`}
    >
      Enter virtually
    </ActionButton>
  );
}

function Entered({ contest: { slug, phase, entrant, group } }: ContestProps): VNode | null {
  if (group) return null;
  if (!entrant?.virtual) return <Badge tone="good">✓ You have entered</Badge>;
  return (
    <div class="row">
      <Badge tone="info">Virtual entry</Badge>
      {phase === 'running' && (
        <ActionButton
          action={`/contests/${slug}/virtual/end`}
          confirm="End your virtual entry now? If you have submitted, you cannot start it again."
        >
          Give up
        </ActionButton>
      )}
    </div>
  );
}

/** The viewer's place in the contest, or the one button by which they take it. */
export function EntryActions({ contest }: ContestProps): VNode | null {
  const { slug, phase, entry, entered, group, mayStart, mayEnterVirtually } = contest;
  const { viewer } = usePage();
  if (mayEnterVirtually) return <EnterVirtually contest={contest} />;
  // A manager enters first, or the button would seem to start the contest itself.
  if (mayStart && viewer && (entered || !contest.managed)) return <Start contest={contest} />;
  if (entered) return <Entered contest={contest} />;
  if (phase === 'ended' || phase === 'published' || group) return null;
  if (!viewer) return <LogIn to="enter" look="small primary" />;
  if (entry === 'invited') return <Badge>By invitation</Badge>;
  return (
    <ActionButton action={`/contests/${slug}/entry`} look="small primary">
      Enter the contest
    </ActionButton>
  );
}
