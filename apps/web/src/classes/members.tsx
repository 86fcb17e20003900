import {
  addMembers,
  closeJoinLink,
  type GroupView,
  getManagedGroup,
  listMembers,
  listSlipHolders,
  type MemberView,
  removeMember,
  renewJoinLink,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { siteAddress } from '../entrants/slips.tsx';
import { byName, bySlug, form, page, type Route, redirect } from '../http/index.ts';
import {
  ActionButton,
  Button,
  Card,
  type Column,
  Empty,
  Form,
  formatCount,
  Input,
  Section,
  Select,
  Table,
  TextArea,
  TextBlock,
  UserLink,
} from '../ui/index.ts';
import { GroupLayout } from './parts.tsx';
import { managePath } from './paths.ts';

const membersPath = (slug: string): string => `${managePath(slug)}/members`;

function JoinLink({ group: { slug, joinCode }, site }: { group: GroupView; site: string }): VNode {
  const path = `${managePath(slug)}/link`;
  return (
    <Card title="Invite by a link">
      {joinCode === null ? (
        <p class="muted">The link is off.</p>
      ) : (
        <div class="join-link">
          <TextBlock title="Anyone who has this link can join" text={`${site}/groups/join/${joinCode}`} copy />
        </div>
      )}
      <div class="row">
        <ActionButton action={path} confirm={joinCode ? 'The present link will stop working. Renew it?' : undefined}>
          {joinCode ? 'Renew the link' : 'Make a link'}
        </ActionButton>
        {joinCode && <ActionButton action={`${path}/off`}>Turn it off</ActionButton>}
      </div>
    </Card>
  );
}

function ImportForm({ slug }: { slug: string }): VNode {
  return (
    <Card title="Import a roster">
      <Form action={`${membersPath(slug)}/import`} multipart>
        <Input
          label="File"
          name="file"
          type="file"
          required
          hint="CSV, as Moodle, Canvas or Google Classroom exports it. Missing accounts are made. Importing again updates the members."
        />
        <Button>Import</Button>
      </Form>
    </Card>
  );
}

function SlipsForm({ slug, holders }: { slug: string; holders: string[] }): VNode | null {
  if (holders.length === 0) return null;
  const options = [...holders.map((name) => [name, name] as const), ['', `All ${holders.length} of them`] as const];
  return (
    <details class="folded">
      <summary>Lost passwords</summary>
      <Form action={`${membersPath(slug)}/slips`} confirm="The old passwords will stop working. Go on?">
        <div class="field-row">
          <Select label="Pupil" name="name" options={options} hint="Only those whose accounts you imported." />
        </div>
        <Button>Make new login slips</Button>
      </Form>
    </details>
  );
}

/** What a roster said of them, in the columns that anyone has. */
export function detailColumns<Row extends MemberView>(members: Row[]): (Column<Row> | false)[] {
  const detail = (head: string, field: keyof MemberView, look: string): Column<Row> | false =>
    members.some((member) => member[field] !== null) && { head, class: look, cell: (member) => member[field] };
  return [
    detail('Full name', 'fullName', 'below'),
    detail('E-mail', 'email', 'wide-only'),
    detail('Id', 'externalId', 'wide-only'),
  ];
}

function MemberTable({ slug, members }: { slug: string; members: MemberView[] }): VNode {
  const remove = ({ name }: MemberView): VNode => (
    <ActionButton
      action={`${membersPath(slug)}/remove`}
      values={{ name }}
      confirm={`Remove ${name}? Their work stays in the gradebook.`}
      look="small quiet danger"
    >
      Remove
    </ActionButton>
  );
  return (
    <Table
      label="Members"
      rows={members}
      empty={<Empty title="Nobody has joined yet" />}
      columns={[
        { head: 'Name', class: 'grow', cell: ({ name }) => <UserLink name={name} /> },
        ...detailColumns(members),
        { head: <span class="visually-hidden">Action</span>, class: 'number', cell: remove },
      ]}
    />
  );
}

export const membersPage = page({
  path: '/admin/groups/:slug/members',
  access: 'organiser',
  params: bySlug,
  async handle({ core, viewer, params: { slug }, request }) {
    const group = await getManagedGroup(core, viewer, slug);
    return (
      <GroupLayout group={group} part="Members">
        <div class="columns">
          <JoinLink group={group} site={siteAddress(request)} />
          <ImportForm slug={slug} />
        </div>
        <Section title={formatCount(group.members, 'member')}>
          <MemberTable slug={slug} members={await listMembers(core, viewer, slug)} />
          <details class="folded">
            <summary>Add users who have accounts</summary>
            <Form action={membersPath(slug)}>
              <TextArea label="Names" name="names" rows={3} required hint="One a line." />
              <Button>Add</Button>
            </Form>
          </details>
          <SlipsForm slug={slug} holders={await listSlipHolders(core, viewer, slug)} />
        </Section>
      </GroupLayout>
    );
  },
});

const onThisPage = { access: 'organiser', params: bySlug, retry: membersPage } as const;

export const memberRoutes: Route[] = [
  membersPage,
  form({
    ...onThisPage,
    path: '/admin/groups/:slug/members',
    body: z.object({ names: z.string() }),
    async handle({ core, viewer, params: { slug }, body }) {
      await addMembers(core, viewer, slug, body.names.match(/\S.*/g) ?? []);
      return redirect(membersPath(slug));
    },
  }),
  form({
    ...onThisPage,
    path: '/admin/groups/:slug/members/remove',
    body: byName,
    async handle({ core, viewer, params: { slug }, body: { name } }) {
      await removeMember(core, viewer, slug, name);
      return redirect(membersPath(slug), `${name} is removed.`);
    },
  }),
  form({
    ...onThisPage,
    path: '/admin/groups/:slug/link',
    async handle({ core, viewer, params: { slug } }) {
      await renewJoinLink(core, viewer, slug);
      return redirect(membersPath(slug), 'The group has a new link.');
    },
  }),
  form({
    ...onThisPage,
    path: '/admin/groups/:slug/link/off',
    async handle({ core, viewer, params: { slug } }) {
      await closeJoinLink(core, viewer, slug);
      return redirect(membersPath(slug));
    },
  }),
];
