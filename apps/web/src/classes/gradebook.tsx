import { type AssignmentView, getGradebook, getManagedGroup, gradebookCsv, type PupilGrades } from '@podium/core';
import type { VNode } from 'preact';
import { api, bySlug, type Call, download, page, type Reply, type Route } from '../http/index.ts';
import { type Column, Empty, Notice, Section, Table } from '../ui/index.ts';
import { Grade, GroupLayout, Notes, PupilName } from './parts.tsx';
import { assignmentPath, managePath } from './paths.ts';

function AssignmentLink({ group, slug, title }: AssignmentView): VNode {
  return <a href={assignmentPath({ slug: group, assignment: slug })}>{title}</a>;
}

function columnOf(assignment: AssignmentView, index: number): Column<PupilGrades> {
  return {
    head: <AssignmentLink {...assignment} />,
    class: 'number',
    cell: ({ grades }) => (
      <>
        {grades[index].grade !== null && <Grade value={grades[index].grade} />}
        {assignment.phase !== 'upcoming' && <Notes of={grades[index]} />}
      </>
    ),
  };
}

async function sendCsv({ core, viewer, params: { slug } }: Call<'organiser', { slug: string }>): Promise<Reply> {
  const { title } = await getManagedGroup(core, viewer, slug);
  return download(`${title}.csv`, await gradebookCsv(core, viewer, slug));
}

const byManager = { access: 'organiser', params: bySlug } as const;

export const gradebookRoutes: Route[] = [
  page({
    ...byManager,
    path: '/admin/groups/:slug/grades',
    async handle({ core, viewer, params: { slug } }) {
      const group = await getManagedGroup(core, viewer, slug);
      const { assignments, pupils } = await getGradebook(core, viewer, slug);
      const unscaled = assignments.filter(({ problems }) => problems.some(({ scale }) => scale?.obstacle));
      const save = (
        <a class="button small" href={`${managePath(slug)}/grades.csv`}>
          Export CSV
        </a>
      );
      return (
        <GroupLayout group={group} part="Grades">
          {unscaled.map((assignment) => (
            <Notice tone="warn">
              <AssignmentLink {...assignment} /> has no grades until its scale is known.
            </Notice>
          ))}
          <Section title="Grades" actions={save}>
            <div class="gradebook">
              <Table
                label="Grades"
                rows={pupils}
                empty={<Empty title="The group has no members yet" />}
                columns={[
                  { head: 'Pupil', cell: (pupil) => <PupilName pupil={pupil} /> },
                  { head: 'Average', class: 'number', cell: ({ average }) => <Grade value={average} /> },
                  ...assignments.map(columnOf),
                ]}
              />
            </div>
            <p class="muted">
              Grades are out of 100. The average is of the assignments that are past their deadline, in which nothing
              sent counts as 0.
            </p>
          </Section>
        </GroupLayout>
      );
    },
  }),
  page({ ...byManager, path: '/admin/groups/:slug/grades.csv', handle: sendCsv }),
  api({
    ...byManager,
    method: 'get',
    path: '/groups/:slug/grades.csv',
    summary: "A group's gradebook, as CSV",
    produces: 'text/csv',
    handle: sendCsv,
  }),
];
