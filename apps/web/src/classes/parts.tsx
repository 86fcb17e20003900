import { type AssignmentView, type GroupView, notesOn, type Page, type PupilGrades } from '@podium/core';
import { Exact, type Score } from '@podium/judge';
import type { ComponentChildren, VNode } from 'preact';
import { Badge, Dash, formatCount, Layout, Pagination, Table, Time, type Tone, UserLink } from '../ui/index.ts';
import { managePath } from './paths.ts';

interface GroupLayoutProps {
  group: GroupView;
  part: string;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

/** The heading and the tabs of the pages on which a group is managed. */
export function GroupLayout({ group: { slug, title }, part, ...rest }: GroupLayoutProps): VNode {
  const path = managePath(slug);
  const tabs = [
    { href: path, label: 'Assignments' },
    { href: `${path}/members`, label: 'Members' },
    { href: `${path}/grades`, label: 'Grades' },
    { href: `${path}/settings`, label: 'Settings' },
  ];
  const above = <a href="/admin/groups">Groups</a>;
  return <Layout title={title} windowTitle={`${part} · ${title}`} above={above} tabs={tabs} {...rest} />;
}

/** Each title links to `base/SLUG`. */
export function GroupTable({ page, base, empty }: { page: Page<GroupView>; base: string; empty: VNode }): VNode {
  return (
    <>
      <Table
        label="Groups"
        rows={page.items}
        empty={empty}
        columns={[
          { head: 'Group', class: 'grow', cell: ({ slug, title }) => <a href={`${base}/${slug}`}>{title}</a> },
          { head: 'Teacher', class: 'wide-only', cell: ({ owner }) => (owner ? <UserLink name={owner} /> : <Dash />) },
          { head: 'Members', class: 'number', cell: ({ members }) => formatCount(members) },
          { head: 'Assignments', class: 'number', cell: ({ assignments }) => formatCount(assignments) },
        ]}
      />
      <Pagination next={page.next} />
    </>
  );
}

type Times = Pick<AssignmentView, 'startsAt' | 'dueAt' | 'endsAt'>;

export function StateBadge({ startsAt, dueAt, endsAt }: Times): VNode {
  const isAhead = (time: string): boolean => Date.parse(time) > Date.now();
  if (isAhead(startsAt)) return <Badge tone="info">Upcoming</Badge>;
  if (isAhead(dueAt)) return <Badge tone="good">Open</Badge>;
  return isAhead(endsAt) ? <Badge tone="warn">Open for late work</Badge> : <Badge>Closed</Badge>;
}

export function LateWork({
  dueAt,
  endsAt,
  latePercent,
}: Pick<AssignmentView, 'dueAt' | 'endsAt' | 'latePercent'>): VNode {
  if (endsAt === dueAt) return <>Not taken</>;
  return (
    <>
      Until <Time value={endsAt} />
      {latePercent > 0 && `, less ${latePercent}% for each day begun`}
    </>
  );
}

/** To one decimal. The exact grade is in the tooltip. */
export function Grade({ value }: { value: Score | null }): VNode {
  if (value === null) return <Dash />;
  return (
    <data class="score" value={value} title={value}>
      {new Exact(value).toFixed(1, Exact.ROUND_HALF_UP)}
    </data>
  );
}

const NOTE_TONES: Record<string, Tone> = {
  unranked: 'bad',
  'judge error': 'bad',
  'being judged': 'info',
  extension: 'info',
  'nothing sent': 'neutral',
};

export function Notes({ of }: { of: Parameters<typeof notesOn>[0] }): VNode {
  return (
    <>
      {notesOn(of).map((note) => (
        <>
          {' '}
          <Badge tone={NOTE_TONES[note] ?? 'warn'}>{note}</Badge>
        </>
      ))}
    </>
  );
}

export function PupilName({ pupil: { name, fullName, enrolled } }: { pupil: PupilGrades }): VNode {
  return (
    <div class="pupil">
      <UserLink name={name} />
      {fullName !== null && fullName !== name && <bdi class="muted">{fullName}</bdi>}
      {!enrolled && <span class="muted">Has left the group</span>}
    </div>
  );
}
