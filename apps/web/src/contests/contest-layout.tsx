import type { ContestSummary, ContestView } from '@podium/core';
import type { ComponentChildren, VNode } from 'preact';
import { Badge, Layout, Live, Time, type Tone, usePage } from '../ui/index.ts';
import { EntryActions } from './entry-actions.tsx';

export const RULE_NAMES = { icpc: 'ICPC', ioi: 'IOI', challenge: 'Challenge' };

const PHASES: Record<ContestSummary['phase'], [label: string, tone: Tone]> = {
  upcoming: ['Upcoming', 'info'],
  running: ['Running', 'good'],
  ended: ['Awaiting results', 'warn'],
  published: ['Finished', 'neutral'],
};

export function PhaseBadge({ phase }: Pick<ContestSummary, 'phase'>): VNode {
  const [label, tone] = PHASES[phase];
  return <Badge tone={tone}>{label}</Badge>;
}

/** No event marks the start, the freeze, the deadline or the end, so pages refresh themselves then. */
function nextPhaseAt(contest: ContestView): number | undefined {
  const { startsAt, dueAt, endsAt } = contest.entrant ?? contest;
  const times = [startsAt, contest.freezesAt, dueAt, endsAt].map((time) => Date.parse(time ?? ''));
  return times.filter((time) => time > Date.now()).sort((a, b) => a - b)[0];
}

type Clock = [label: string, tone: Tone, verb: string, time: string];

function assignmentClock(contest: ContestView): Clock {
  const { startsAt, dueAt, endsAt } = contest.entrant ?? contest;
  if (contest.phase === 'upcoming') return ['Upcoming', 'info', 'Opens', startsAt];
  if (contest.phase !== 'running') return ['Closed', 'neutral', 'Closed', endsAt];
  const isLate = dueAt !== null && Date.parse(dueAt) <= Date.now();
  return isLate ? ['Past the deadline', 'warn', 'Closes', endsAt] : ['Open', 'good', 'Due', dueAt ?? endsAt];
}

/** By the viewer's own times. */
function clockOf(contest: ContestView): Clock {
  if (contest.group) return assignmentClock(contest);
  const { phase, entrant, mayStart } = contest;
  const { startsAt, endsAt } = entrant ?? contest;
  if (entrant && mayStart) return ['Not started', 'info', 'Closes', endsAt];
  if (phase === 'upcoming') return [...PHASES[phase], 'Starts', startsAt];
  const [ends, ended] = endsAt === contest.endsAt ? ['Ends', 'Ended'] : ['Your time ends', 'Your time ended'];
  return [...PHASES[phase], phase === 'running' ? ends : ended, endsAt];
}

interface ContestLayoutProps {
  contest: ContestView;
  part?: string;
  children?: ComponentChildren;
}

/** The heading, the clock and the tabs that all of a contest's pages share. */
export function ContestLayout({ contest, part, children }: ContestLayoutProps): VNode {
  const { viewer } = usePage();
  const { id, slug, title, phase, group, managed, closed } = contest;
  const [label, tone, verb, time] = clockOf(contest);
  // Only the organisers know when the last entrant will finish.
  const everySeconds = phase === 'ended' && closed === 'window' ? 60 : undefined;
  const tabs = [
    { href: `/contests/${slug}`, label: 'Overview' },
    ...(!group || managed ? [{ href: `/contests/${slug}/leaderboard`, label: 'Leaderboard' }] : []),
    { href: `/contests/${slug}/questions`, label: 'Questions' },
    ...(viewer ? [{ href: `/contests/${slug}/submissions`, label: 'My submissions' }] : []),
    ...(managed ? [{ href: `/admin/contests/${slug}`, label: 'Manage' }] : []),
  ];
  return (
    <Layout
      title={title}
      windowTitle={part && `${part} · ${title}`}
      above={group ? <a href={`/groups/${group.slug}`}>{group.title}</a> : <a href="/contests">Contests</a>}
      tabs={tabs}
    >
      <Live
        id="clock"
        topics={phase === 'published' ? [] : [`contest-news:${id}`]}
        at={nextPhaseAt(contest)}
        everySeconds={everySeconds}
      >
        <div class="section-head">
          <p class="row">
            <Badge tone={tone}>{label}</Badge>
            <span class="muted">
              {verb} <Time value={time} relative />
            </span>
          </p>
          <EntryActions contest={contest} />
        </div>
      </Live>
      {children}
    </Layout>
  );
}
