import type { ContestSummary, ContestView } from '@podium/core';
import type { ComponentChildren, VNode } from 'preact';
import { ActionButton, Badge, Layout, Live, loginPath, Time, type Tone, usePage } from '../ui/index.ts';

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

/** No event marks the start, the freeze or the end, so pages refresh themselves then. */
function nextPhaseAt(contest: ContestView): number | undefined {
  const { startsAt, endsAt } = contest.entrant ?? contest;
  const times = [startsAt, contest.freezesAt, endsAt].map((time) => Date.parse(time ?? ''));
  return times.filter((time) => time > Date.now()).sort((a, b) => a - b)[0];
}

function Entry({ contest: { slug, phase, entry, entered } }: { contest: ContestView }): VNode | null {
  const { viewer, url } = usePage();
  if (entered) return <Badge tone="good">✓ You have entered</Badge>;
  if (phase === 'ended' || phase === 'published') return null;
  if (!viewer)
    return (
      <a class="button small primary" href={loginPath(url)}>
        Log in to enter
      </a>
    );
  if (entry === 'invited') return <Badge>By invitation</Badge>;
  return (
    <ActionButton action={`/contests/${slug}/entry`} look="small primary">
      Enter the contest
    </ActionButton>
  );
}

interface ContestLayoutProps {
  contest: ContestView;
  part?: string;
  children?: ComponentChildren;
}

/** The heading, the clock and the tabs that all of a contest's pages share. */
export function ContestLayout({ contest, part, children }: ContestLayoutProps): VNode {
  const { viewer } = usePage();
  const { id, slug, title, phase, entrant } = contest;
  const { startsAt, endsAt } = entrant ?? contest;
  const tabs = [
    { href: `/contests/${slug}`, label: 'Overview' },
    { href: `/contests/${slug}/leaderboard`, label: 'Leaderboard' },
    { href: `/contests/${slug}/questions`, label: 'Questions' },
    ...(viewer ? [{ href: `/contests/${slug}/submissions`, label: 'My submissions' }] : []),
    ...(contest.managed ? [{ href: `/admin/contests/${slug}`, label: 'Manage' }] : []),
  ];
  return (
    <Layout
      title={title}
      windowTitle={part && `${part} · ${title}`}
      above={<a href="/contests">Contests</a>}
      tabs={tabs}
    >
      <Live id="clock" topics={phase === 'published' ? [] : [`contest-news:${id}`]} at={nextPhaseAt(contest)}>
        <div class="section-head">
          <p class="row">
            <PhaseBadge phase={phase} />
            <span class="muted">
              {{ upcoming: 'Starts', running: 'Ends', ended: 'Ended', published: 'Ended' }[phase]}{' '}
              <Time value={phase === 'upcoming' ? startsAt : endsAt} relative />
            </span>
          </p>
          <Entry contest={contest} />
        </div>
      </Live>
      {children}
    </Layout>
  );
}
