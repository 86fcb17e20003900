import {
  type AssignmentView,
  canHandOver,
  createGroup,
  deleteGroup,
  getManagedGroup,
  groupInput,
  listAssignments,
  listManagedGroups,
  pageQuery,
  renameGroup,
} from '@podium/core';
import type { VNode } from 'preact';
import { OwnerLink } from '../admin/owners.tsx';
import { bySlug, form, page, type Route, redirect } from '../http/index.ts';
import {
  ActionButton,
  AdminLayout,
  Button,
  Card,
  Empty,
  Form,
  formatCount,
  Input,
  Section,
  Table,
  Time,
} from '../ui/index.ts';
import { GroupLayout, GroupTable, StateBadge } from './parts.tsx';
import { assignmentPath, managePath } from './paths.ts';

const listPage = page({
  path: '/admin/groups',
  access: 'organiser',
  query: pageQuery,
  handle: async ({ core, viewer, query }) => (
    <AdminLayout title="Groups">
      <GroupTable
        page={await listManagedGroups(core, viewer, query)}
        base="/admin/groups"
        empty={<Empty title="No groups yet">A group is a class, with its own assignments and grades.</Empty>}
      />
      <Card title="New group">
        <Form action="/admin/groups" class="row">
          <Input label="Title" name="title" required />
          <Button>Create</Button>
        </Form>
      </Card>
    </AdminLayout>
  ),
});

function titleOf({ group, slug, title }: AssignmentView): VNode {
  return <a href={assignmentPath({ slug: group, assignment: slug })}>{title}</a>;
}

const assignmentsPage = page({
  path: '/admin/groups/:slug',
  access: 'organiser',
  params: bySlug,
  async handle({ core, viewer, params: { slug } }) {
    const group = await getManagedGroup(core, viewer, slug);
    const add = (
      <a class="button primary" href={`${managePath(slug)}/new-assignment`}>
        New assignment
      </a>
    );
    return (
      <GroupLayout group={group} part="Assignments">
        <Section title={formatCount(group.assignments, 'assignment')} actions={add}>
          <Table
            label="Assignments"
            rows={(await listAssignments(core, viewer, slug)).reverse()}
            empty={<Empty title="No assignments yet">Every member gets each one, even if they join later.</Empty>}
            columns={[
              { head: 'Assignment', class: 'grow', cell: titleOf },
              { head: 'State', cell: (assignment) => <StateBadge {...assignment} /> },
              { head: 'Deadline', class: 'below', cell: ({ dueAt }) => <Time value={dueAt} /> },
              { head: 'Problems', class: 'number wide-only', cell: ({ problems }) => problems.length },
            ]}
          />
        </Section>
      </GroupLayout>
    );
  },
});

const settingsPage = page({
  path: '/admin/groups/:slug/settings',
  access: 'organiser',
  params: bySlug,
  async handle({ core, viewer, params: { slug } }) {
    const group = await getManagedGroup(core, viewer, slug);
    const question = `Delete ${group.title} and its ${formatCount(group.assignments, 'assignment')}?`;
    return (
      <GroupLayout group={group} part="Settings">
        <Card title="Name" actions={(await canHandOver(core, viewer)) && <OwnerLink kind="group" slug={slug} />}>
          <Form action={`${managePath(slug)}/settings`}>
            <div class="field-row">
              <Input label="Title" name="title" required value={group.title} />
              <Input label="Slug" name="slug" required value={slug} hint="The name in its address." />
            </div>
            <Button>Save</Button>
          </Form>
        </Card>
        <Card title="Delete">
          <p class="muted">
            Its assignments go with it, and its members keep their accounts. Once work has been sent, it cannot be
            deleted.
          </p>
          <div>
            <ActionButton action={`${managePath(slug)}/delete`} confirm={question} look="danger">
              Delete the group
            </ActionButton>
          </div>
        </Card>
      </GroupLayout>
    );
  },
});

const inSettings = { access: 'organiser', params: bySlug, retry: settingsPage } as const;

export const manageGroupRoutes: Route[] = [
  listPage,
  assignmentsPage,
  settingsPage,
  form({
    path: '/admin/groups',
    access: 'organiser',
    body: groupInput.strip(),
    retry: listPage,
    handle: async ({ core, viewer, body }) =>
      redirect(`${managePath((await createGroup(core, viewer, body)).slug)}/members`, 'The group is made.'),
  }),
  form({
    ...inSettings,
    path: '/admin/groups/:slug/settings',
    body: groupInput.strip(),
    handle: async ({ core, viewer, params, body }) =>
      redirect(managePath((await renameGroup(core, viewer, params.slug, body)).slug), 'The group is saved.'),
  }),
  form({
    ...inSettings,
    path: '/admin/groups/:slug/delete',
    async handle({ core, viewer, params }) {
      await deleteGroup(core, viewer, params.slug);
      return redirect('/admin/groups', 'The group is deleted.');
    },
  }),
];
