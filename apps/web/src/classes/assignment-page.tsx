/** One assignment, as its teacher sees it. */
import {
  type AssignmentView,
  extensionInput,
  getGradebook,
  getManagedGroup,
  getReadiness,
  grantExtension,
  type ProblemGrade,
  type PupilGrades,
  scaleInput,
  setScale,
  valid,
  withdrawExtension,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { byName, form, page, type Route, redirect } from '../http/index.ts';
import { Readiness } from '../moderation/readiness.tsx';
import {
  ActionButton,
  Button,
  Card,
  type Column,
  Empty,
  Facts,
  Form,
  formatScore,
  instantIn,
  Live,
  Notice,
  Select,
  Table,
  Time,
  TimeInput,
  UserLink,
} from '../ui/index.ts';
import { Grade, GroupLayout, LateWork, Notes, PupilName, StateBadge } from './parts.tsx';
import { assignmentPath, byAssignment, byProblem } from './paths.ts';
import { ScaleForm } from './scale-form.tsx';

function ProblemCell({ own: { grade, score, submissionId }, scaled }: { own: ProblemGrade; scaled: boolean }): VNode {
  if (submissionId === null) return <Grade value={null} />;
  return (
    <div class="pupil">
      <a href={`/submissions/${submissionId}`} title="The submission">
        <Grade value={grade} />
      </a>
      {scaled && <span class="muted">{score === null ? 'no score' : formatScore(score)}</span>}
    </div>
  );
}

function Results({ assignment, pupils }: { assignment: AssignmentView; pupils: PupilGrades[] }): VNode {
  const ofProblems = assignment.problems.map(
    ({ slug, title, scale }, index): Column<PupilGrades> => ({
      head: <a href={`/problems/${slug}`}>{title}</a>,
      class: 'number',
      cell: ({ grades: [own] }) => <ProblemCell own={own.problems[index]} scaled={scale !== null} />,
    }),
  );
  return (
    <Table
      label="Grades"
      rows={pupils}
      empty={<Empty title="The group has no members yet" />}
      columns={[
        { head: 'Pupil', cell: (pupil) => <PupilName pupil={pupil} /> },
        { head: 'Grade', class: 'number', cell: ({ grades: [own] }) => <Grade value={own.grade} /> },
        { head: 'Notes', class: 'grow', cell: ({ grades: [own] }) => <Notes of={own} /> },
        ...ofProblems,
      ]}
    />
  );
}

function Extensions({ path, members, outdated }: { path: string; members: PupilGrades[]; outdated: boolean }): VNode {
  const extended = members.filter(({ grades: [own] }) => own.extended);
  const labelOf = ({ name, fullName }: PupilGrades): string =>
    fullName && fullName !== name ? `${fullName} (${name})` : name;
  const withdraw = ({ name }: PupilGrades): VNode => (
    <ActionButton
      action={`${path}/extensions/withdraw`}
      values={{ name }}
      confirm={`Take back the extension of ${name}? What they sent meanwhile is then late.`}
      look="small quiet danger"
    >
      Take back
    </ActionButton>
  );
  return (
    <Card title="Extensions">
      {extended.length > 0 && (
        <Table
          label="Extensions"
          rows={extended}
          columns={[
            { head: 'Pupil', class: 'grow', cell: ({ name }) => <UserLink name={name} /> },
            { head: 'Deadline', class: 'below', cell: ({ grades: [own] }) => <Time value={own.dueAt} /> },
            { head: 'Last day', class: 'wide-only', cell: ({ grades: [own] }) => <Time value={own.endsAt} /> },
            { head: <span class="visually-hidden">Action</span>, class: 'number', cell: withdraw },
          ]}
        />
      )}
      {outdated && (
        <Notice tone="warn">
          A problem has had new tests since this assignment ended. If anyone gets more time, everyone's work is judged
          again on those, and grades may change.
        </Notice>
      )}
      <Form action={`${path}/extensions`}>
        <div class="field-row">
          <Select
            label="Pupil"
            name="name"
            options={members.map((pupil) => [pupil.name, labelOf(pupil)])}
            hint="Nobody else gets more time."
          />
          <TimeInput label="New deadline" name="dueAt" required />
        </div>
        <details class="folded">
          <summary>Late work after it</summary>
          <div class="field-row">
            <TimeInput label="Last day (by default the assignment's, or the new deadline)" name="endsAt" />
          </div>
        </details>
        <Button>Grant the extension</Button>
      </Form>
    </Card>
  );
}

function Summary({ assignment, path }: { assignment: AssignmentView; path: string }): VNode {
  const { slug, title, startsAt, dueAt, problems } = assignment;
  const links = {
    Edit: `${path}/edit`,
    Extensions: '#extensions',
    Submissions: `/submissions?contest=${slug}`,
    'Similar sources': `/admin/contests/${slug}/similarity`,
    'Unrank a pupil': `/admin/contests/${slug}/entrants`,
    Questions: `/contests/${slug}/questions`,
  };
  const actions = Object.entries(links).map(([label, href]) => (
    <a class="button small" href={href}>
      {label}
    </a>
  ));
  return (
    <Card title={<a href={`/contests/${slug}`}>{title}</a>} actions={actions}>
      <div class="assignment-facts">
        <Facts
          facts={{
            State: <StateBadge {...assignment} />,
            Start: <Time value={startsAt} />,
            Deadline: <Time value={dueAt} />,
            'Late work': <LateWork {...assignment} />,
          }}
        />
      </div>
      {problems.map(
        ({ slug, title, scale }) =>
          scale && <ScaleForm action={`${path}/scales/${slug}`} title={title} scale={scale} />,
      )}
    </Card>
  );
}

const assignmentPage = page({
  path: '/admin/groups/:slug/assignments/:assignment',
  access: 'organiser',
  params: byAssignment,
  async handle({ core, viewer, params }) {
    const group = await getManagedGroup(core, viewer, params.slug);
    const { assignments, pupils } = await getGradebook(core, viewer, params.slug, params.assignment);
    const [assignment] = assignments;
    const path = assignmentPath(params);
    const members = pupils.filter(({ enrolled }) => enrolled);
    return (
      <GroupLayout group={group} part={assignment.title}>
        <Summary assignment={assignment} path={path} />
        {assignment.phase === 'upcoming' && (
          <Readiness slug={assignment.slug} readiness={await getReadiness(core, viewer, assignment.slug)} />
        )}
        <Live id="grades" topics={[`contest:${assignment.id}`, `contest-results:${assignment.id}`]}>
          <Results assignment={assignment} pupils={pupils} />
        </Live>
        <div id="extensions">
          {members.length > 0 && <Extensions path={path} members={members} outdated={assignment.outdated} />}
        </div>
      </GroupLayout>
    );
  },
});

const onThisPage = { access: 'organiser', params: byAssignment, retry: assignmentPage } as const;

export const assignmentPageRoutes: Route[] = [
  assignmentPage,
  form({
    ...onThisPage,
    path: '/admin/groups/:slug/assignments/:assignment/extensions',
    body: byName.catchall(z.string()),
    async handle({ core, viewer, params, body }) {
      const times = { dueAt: instantIn(body, 'dueAt'), endsAt: instantIn(body, 'endsAt') ?? undefined };
      await grantExtension(core, viewer, { ...params, name: body.name }, valid(extensionInput, times));
      return redirect(assignmentPath(params), `${body.name} has an extension.`);
    },
  }),
  form({
    ...onThisPage,
    path: '/admin/groups/:slug/assignments/:assignment/extensions/withdraw',
    body: byName,
    async handle({ core, viewer, params, body: { name } }) {
      await withdrawExtension(core, viewer, { ...params, name });
      return redirect(assignmentPath(params), 'The extension is taken back.');
    },
  }),
  form({
    ...onThisPage,
    path: '/admin/groups/:slug/assignments/:assignment/scales/:problem',
    params: byProblem,
    body: z.object({ from: z.string().trim(), to: z.string().trim() }),
    async handle({ core, viewer, params, body: { from, to } }) {
      await setScale(core, viewer, params, valid(scaleInput, { from: from || null, to: to || null }));
      return redirect(assignmentPath(params), 'The scale is saved.');
    },
  }),
];
