import {
  type AssignmentGrade,
  type AssignmentView,
  getGradebook,
  getGroup,
  getInvitation,
  joinGroup,
  leaveGroup,
  listGroups,
  type ProblemGrade,
  pageQuery,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { bySlug, form, page, type Route, redirect } from '../http/index.ts';
import {
  ActionButton,
  Card,
  Empty,
  Facts,
  formatScore,
  Layout,
  Live,
  loginPath,
  Score,
  Table,
  Time,
  usePage,
  withQuery,
} from '../ui/index.ts';
import { Grade, GroupTable, LateWork, Notes, StateBadge } from './parts.tsx';
import { managePath } from './paths.ts';

const REFRESH_SECONDS = 30;

const byCode = z.object({ code: z.string() });

type ProblemRow = AssignmentView['problems'][number] & ProblemGrade;

function ProblemTitle({ slug, title, scale }: ProblemRow): VNode {
  const [from, to] = [scale?.from.score, scale?.to.score];
  return (
    <div class="pupil">
      <a href={`/problems/${slug}`}>{title}</a>
      {from && to && !scale?.obstacle && (
        <span class="muted">
          A score of {formatScore(from)} earns 0, and {formatScore(to)} earns 100.
        </span>
      )}
    </div>
  );
}

function OwnAssignment({ assignment, own }: { assignment: AssignmentView; own: AssignmentGrade }): VNode {
  const { slug, title, startsAt, latePercent, problems, phase } = assignment;
  const { dueAt, endsAt } = own;
  const rows = problems.map((problem, index): ProblemRow => ({ ...problem, ...own.problems[index] }));
  const grade = (
    <>
      <Grade value={own.grade} />
      <Notes of={own} />
    </>
  );
  return (
    <Card title={<a href={`/contests/${slug}`}>{title}</a>} actions={<StateBadge {...{ startsAt, dueAt, endsAt }} />}>
      <div class="assignment-facts">
        <Facts
          facts={{
            Start: phase === 'upcoming' && <Time value={startsAt} />,
            Deadline: <Time value={dueAt} />,
            'Late work': <LateWork {...{ dueAt, endsAt, latePercent }} />,
            'Your grade': phase !== 'upcoming' && grade,
          }}
        />
      </div>
      {rows.length > 0 && (
        <Table
          label={`The problems of ${title}`}
          rows={rows}
          columns={[
            { head: 'Problem', class: 'grow', cell: (row) => <ProblemTitle {...row} /> },
            { head: 'Score', class: 'number', cell: ({ score }) => <Score value={score} /> },
            { head: 'Grade', class: 'number', cell: (row) => <Grade value={row.grade} /> },
            rows.length > 1 && { head: 'Notes', class: 'wide-only', cell: (row) => <Notes of={row} /> },
          ]}
        />
      )}
    </Card>
  );
}

const groupPage = page({
  path: '/groups/:slug',
  access: 'user',
  params: bySlug,
  async handle({ core, viewer, params: { slug } }) {
    const { title, owner, enrolled, managed } = await getGroup(core, viewer, slug);
    if (!enrolled) return redirect(managePath(slug));
    const { assignments, pupils } = await getGradebook(core, viewer, slug);
    const own = pupils.find(({ name }) => name === viewer.name);
    const actions = managed && (
      <a class="button small" href={managePath(slug)}>
        Manage
      </a>
    );
    return (
      <Layout title={title} above={<a href="/groups">Groups</a>} lead={owner && `Run by ${owner}.`} actions={actions}>
        <Live id="assignments" everySeconds={REFRESH_SECONDS}>
          {own?.average && <Facts large facts={{ 'Your average so far': <Grade value={own.average} /> }} />}
          {own?.grades.map((grade, index) => <OwnAssignment assignment={assignments[index]} own={grade} />).reverse()}
          {assignments.length === 0 && <Empty title="No assignments yet">They appear here when they are set.</Empty>}
        </Live>
        <div>
          <ActionButton action={`/groups/${slug}/leave`} confirm={`Leave ${title}?`} look="small danger">
            Leave the group
          </ActionButton>
        </div>
      </Layout>
    );
  },
});

function WaysIn(): VNode {
  const { viewer, url, registrationOpen } = usePage();
  if (viewer) {
    return (
      <ActionButton action={url} look="primary">
        Join the group
      </ActionButton>
    );
  }
  return (
    <div class="row">
      <a class="button primary" href={loginPath(url)}>
        Log in to join
      </a>
      {registrationOpen && (
        <a class="button" href={withQuery('/register', { next: url })}>
          Create an account
        </a>
      )}
    </div>
  );
}

const joinPage = page({
  path: '/groups/join/:code',
  access: 'public',
  params: byCode,
  async handle({ core, viewer, params: { code } }) {
    const { slug, title, owner, enrolled } = await getInvitation(core, viewer, code);
    if (enrolled) return redirect(`/groups/${slug}`);
    return (
      <Layout title={title} shape="narrow">
        <Card>
          <p>
            You are invited to this group. It is run by <bdi>{owner ?? 'the admins'}</bdi>, who will see the work that
            you send for its assignments.
          </p>
          <WaysIn />
        </Card>
      </Layout>
    );
  },
});

export const pupilRoutes: Route[] = [
  page({
    path: '/groups',
    access: 'user',
    query: pageQuery,
    handle: async ({ core, viewer, query }) => (
      <Layout title="Groups">
        <GroupTable
          page={await listGroups(core, viewer, query)}
          base="/groups"
          empty={<Empty title="You are in no group">Your teacher can give you a link to join one.</Empty>}
        />
      </Layout>
    ),
  }),
  groupPage,
  form({
    path: '/groups/:slug/leave',
    access: 'user',
    params: bySlug,
    retry: groupPage,
    async handle({ core, viewer, params: { slug } }) {
      await leaveGroup(core, viewer, slug);
      return redirect('/groups', 'You have left the group.');
    },
  }),
  joinPage,
  form({
    path: '/groups/join/:code',
    access: 'user',
    params: byCode,
    retry: joinPage,
    handle: async ({ core, viewer, params: { code } }) =>
      redirect(`/groups/${(await joinGroup(core, viewer, code)).slug}`, 'You have joined the group.'),
  }),
];
