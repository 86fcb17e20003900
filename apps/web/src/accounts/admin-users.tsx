import {
  actionView,
  issuedPassword,
  listActions,
  listUsers,
  pageOf,
  pageQuery,
  resetPassword,
  roleField,
  type UserView,
  updateUser,
  userChange,
  userQuery,
  userView,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { api, byName, form, page, type Route, redirect } from '../http/index.ts';
import {
  ActionButton,
  AdminLayout,
  Badge,
  Empty,
  FilterForm,
  Input,
  Notice,
  Pagination,
  Table,
  TextBlock,
  Time,
  UserLink,
  withQuery,
} from '../ui/index.ts';

type ListQuery = Pick<z.output<typeof userQuery>, 'search' | 'cursor'>;

function UserActions({ user: { name, role, disabled }, query }: { user: UserView; query: ListQuery }): VNode {
  const path = `/admin/users/${encodeURIComponent(name)}`;
  const action = withQuery(path, query);
  const promote = role === 'contestant';
  return (
    <div class="row">
      <ActionButton
        action={action}
        values={{ role: promote ? 'admin' : 'contestant' }}
        confirm={promote ? `Make ${name} an admin? Admins see every test and every source.` : undefined}
        look="small quiet"
      >
        {promote ? 'Make admin' : 'Make contestant'}
      </ActionButton>
      <ActionButton
        action={`${path}/password`}
        confirm={`Reset the password of ${name}? Their sessions and API tokens end too.`}
        look="small quiet"
      >
        Reset password
      </ActionButton>
      <ActionButton action={action} values={{ disabled: String(!disabled) }} look="small quiet danger">
        {disabled ? 'Enable' : 'Disable'}
      </ActionButton>
    </div>
  );
}

function Standing({ user: { role, disabled } }: { user: UserView }): VNode {
  if (disabled) return <Badge tone="bad">Disabled</Badge>;
  return role === 'admin' ? <Badge tone="info">Admin</Badge> : <Badge>Contestant</Badge>;
}

const usersPage = page({
  path: '/admin/users',
  access: 'admin',
  query: userQuery,
  async handle({ core, viewer, query }) {
    const { items, next } = await listUsers(core, viewer, query);
    const { search, cursor } = query;
    return (
      <AdminLayout title="Users">
        <FilterForm button="Search">
          <Input label="Name" name="search" type="search" value={search} />
        </FilterForm>
        <Table
          label="Accounts"
          rows={items}
          empty={<Empty title="Nobody has such a name">Try a shorter part of it.</Empty>}
          columns={[
            { head: 'Name', class: 'grow', cell: ({ name }) => <UserLink name={name} /> },
            { head: 'Role', cell: (user) => <Standing user={user} /> },
            { head: 'Joined', class: 'wide-only muted', cell: ({ createdAt }) => <Time value={createdAt} relative /> },
            {
              head: <span class="visually-hidden">Actions</span>,
              class: 'below',
              cell: (user) => <UserActions user={user} query={{ search, cursor }} />,
            },
          ]}
        />
        <Pagination next={next} />
      </AdminLayout>
    );
  },
});

const actionsPage = page({
  path: '/admin/actions',
  access: 'admin',
  query: pageQuery,
  async handle({ core, viewer, query }) {
    const { items, next } = await listActions(core, viewer, query);
    return (
      <AdminLayout title="Record of admin actions">
        <Table
          label="Admin actions"
          rows={items}
          empty={<Empty title="Nothing yet">Each change that an admin makes is listed here.</Empty>}
          columns={[
            { head: 'Admin', cell: ({ admin }) => <UserLink name={admin} /> },
            {
              head: 'Action',
              class: 'grow',
              cell: ({ action, subject }) => (
                <>
                  {action}: <strong>{subject}</strong>
                </>
              ),
            },
            { head: 'When', class: 'muted', cell: ({ createdAt }) => <Time value={createdAt} relative /> },
          ]}
        />
        <Pagination next={next} />
      </AdminLayout>
    );
  },
});

export const adminUserRoutes: Route[] = [
  usersPage,
  actionsPage,
  form({
    path: '/admin/users/:name',
    access: 'admin',
    params: byName,
    query: userQuery,
    body: z.object({ role: roleField.optional(), disabled: z.stringbool().optional() }),
    retry: usersPage,
    async handle({ core, viewer, params, query: { search, cursor }, body }) {
      const { id, name, role, disabled } = await updateUser(core, viewer, params.name, body);
      const state = disabled ? 'disabled' : role === 'admin' ? 'an admin' : 'a contestant';
      const lockedOut = id === viewer.id && (disabled || role !== 'admin');
      return redirect(lockedOut ? '/' : withQuery('/admin/users', { search, cursor }), `${name} is now ${state}.`);
    },
  }),
  form({
    path: '/admin/users/:name/password',
    access: 'admin',
    params: byName,
    retry: usersPage,
    async handle({ core, viewer, params }) {
      const { name, password } = await resetPassword(core, viewer, params.name);
      return (
        <AdminLayout title="Password reset">
          <Notice tone="good">
            Give this password to <bdi>{name}</bdi>. It is not shown again.
          </Notice>
          <TextBlock title="New password" text={password} copy />
          <p>
            <a href="/admin/users">Back to the users</a>
          </p>
        </AdminLayout>
      );
    },
  }),
  api({
    method: 'get',
    path: '/users',
    access: 'admin',
    summary: 'All accounts',
    query: userQuery,
    reply: pageOf(userView),
    handle: ({ core, viewer, query }) => listUsers(core, viewer, query),
  }),
  api({
    method: 'patch',
    path: '/users/:name',
    access: 'admin',
    summary: 'Change a role, or disable or enable an account',
    params: byName,
    body: userChange,
    reply: userView,
    handle: ({ core, viewer, params, body }) => updateUser(core, viewer, params.name, body),
  }),
  api({
    method: 'post',
    path: '/users/:name/password-reset',
    access: 'admin',
    summary: 'Give a user a random password, and end their sessions and tokens',
    params: byName,
    reply: issuedPassword,
    handle: ({ core, viewer, params }) => resetPassword(core, viewer, params.name),
  }),
  api({
    method: 'get',
    path: '/admin-actions',
    access: 'admin',
    summary: 'The record of what admins did, newest first',
    query: pageQuery,
    reply: pageOf(actionView),
    handle: ({ core, viewer, query }) => listActions(core, viewer, query),
  }),
];
