/** The cards beside a contest's overview. */
import type { ContestView } from '@podium/core';
import type { ComponentChildren, VNode } from 'preact';
import { languageName } from '../submissions/languages.ts';
import { Card, Facts, formatCount, formatDuration, Time, UserLink } from '../ui/index.ts';
import { formatMinutes } from '../windows/lengths.ts';
import { RULE_NAMES } from './contest-layout.tsx';

export const FINAL_CHOICES = {
  last: 'The last that compiled',
  best: 'The best so far',
  last_positive: 'The last with a positive score',
};

type FactList = Record<string, ComponentChildren>;

function commonFacts({ submitWaitSeconds, languages }: ContestView): FactList {
  return {
    'Between submissions': submitWaitSeconds > 0 && formatDuration(submitWaitSeconds * 1000),
    Languages: languages.map(languageName).join(', ') || null,
  };
}

function contestFacts(contest: ContestView): FactList {
  const { rule, startsAt, endsAt, freezesAt, windowMinutes, penaltyMinutes, finalChoice, entry, entrants } = contest;
  return {
    Rules: RULE_NAMES[rule],
    Start: <Time value={startsAt} />,
    Freeze: freezesAt && <Time value={freezesAt} />,
    End: <Time value={endsAt} />,
    Window: windowMinutes !== null && `Any ${formatMinutes(windowMinutes)} between those`,
    Penalty: rule === 'icpc' && `${formatCount(penaltyMinutes, 'minute')} a rejected try`,
    'Final run on': rule === 'challenge' && FINAL_CHOICES[finalChoice],
    ...commonFacts(contest),
    Entry: entry === 'open' ? 'Open to all' : 'By invitation',
    Entrants: formatCount(entrants),
  };
}

function assignmentFacts(contest: ContestView): FactList {
  const { group, startsAt, entrant, latePercent } = contest;
  const usualDue = contest.dueAt ?? contest.endsAt;
  const [dueAt, endsAt] = [entrant?.dueAt ?? usualDue, entrant?.endsAt ?? contest.endsAt];
  const takesLateWork = Date.parse(endsAt) > Date.parse(dueAt);
  return {
    Group: group && <a href={`/groups/${group.slug}`}>{group.title}</a>,
    Opens: <Time value={startsAt} />,
    [dueAt === usualDue ? 'Deadline' : 'Your deadline']: <Time value={dueAt} />,
    'Late work': !takesLateWork && 'Not taken',
    'Late work until': takesLateWork && <Time value={endsAt} />,
    'Late penalty': takesLateWork && (latePercent > 0 ? `${latePercent}% a day begun` : 'None'),
    ...commonFacts(contest),
  };
}

export function Rules({ contest }: { contest: ContestView }): VNode {
  return (
    <Card title={contest.group ? 'Assignment' : 'Rules'}>
      <Facts facts={contest.group ? assignmentFacts(contest) : contestFacts(contest)} />
    </Card>
  );
}

/** Only where the viewer's entry differs from the usual one. */
export function OwnEntry({ contest }: { contest: ContestView }): VNode | null {
  const { slug, entrant, group } = contest;
  if (!entrant || group) return null;
  const { name, members, startsAt, endsAt, extraMinutes, awaitsStart, ranked, virtual } = entrant;
  const facts = {
    Team: members && (
      <a href={`/contests/${slug}/teams/${encodeURIComponent(name)}`}>
        <bdi>{name}</bdi>
      </a>
    ),
    Members: members?.map((member, at) => [at > 0 && ', ', <UserLink name={member} />]),
    'Your start': startsAt !== contest.startsAt && <Time value={startsAt} />,
    [awaitsStart ? 'Your latest end' : 'Your end']: endsAt !== contest.endsAt && <Time value={endsAt} />,
    'Extra time': extraMinutes > 0 && formatMinutes(extraMinutes),
    Ranked: !ranked && !virtual && 'No',
  };
  if (!Object.values(facts).some(Boolean)) return null;
  return (
    <Card title="Your entry">
      <Facts facts={facts} />
    </Card>
  );
}
