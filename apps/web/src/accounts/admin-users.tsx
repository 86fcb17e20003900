import {
  actionView,
  changedUser,
  eraseUser,
  isAdmin,
  issuedPassword,
  listActions,
  listUsers,
  pageOf,
  pageQuery,
  resetPassword,
  updateUser,
  userChange,
  userQuery,
  userView,
} from '@podium/core';
import { api, byName, page, type Route } from '../http/index.ts';
import { manageUserPath, UserBadges } from '../moderation/user-page.tsx';
import { AdminLayout, Empty, FilterForm, Input, Pagination, Table, Time, UserLink } from '../ui/index.ts';

const usersPage = page({
  path: '/admin/users',
  access: 'admin',
  query: userQuery,
  async handle({ core, viewer, query }) {
    const { items, next } = await listUsers(core, viewer, query);
    return (
      <AdminLayout title="Users">
        <FilterForm button="Search">
          <Input label="Name" name="search" type="search" value={query.search} />
        </FilterForm>
        <Table
          label="Accounts"
          rows={items}
          empty={<Empty title="Nobody has such a name">Try a shorter part of it.</Empty>}
          columns={[
            { head: 'Name', class: 'grow', cell: ({ name }) => <UserLink name={name} /> },
            { head: 'Role', class: 'wraps', cell: (user) => <UserBadges user={user} /> },
            { head: 'Joined', class: 'wide-only muted', cell: ({ createdAt }) => <Time value={createdAt} relative /> },
            {
              head: <span class="visually-hidden">Actions</span>,
              cell: ({ name }) => (
                <a class="button small quiet" href={manageUserPath(name)} aria-label={`Manage ${name}`}>
                  Manage
                </a>
              ),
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
  access: 'organiser',
  query: pageQuery,
  async handle({ core, viewer, query }) {
    const { items, next } = await listActions(core, viewer, query);
    const all = isAdmin(viewer);
    return (
      <AdminLayout title={all ? 'Record of admin actions' : 'Record of your actions'}>
        <Table
          label="Admin actions"
          rows={items}
          empty={
            <Empty title="Nothing yet">
              Each change that {all ? 'an admin or an organiser makes' : 'you make'} is listed here.
            </Empty>
          }
          columns={[
            all && { head: 'Who', cell: ({ admin }) => <UserLink name={admin} /> },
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
    summary: 'Rename a user, change their role, disable them, or take them off the practice boards',
    params: byName,
    body: userChange,
    reply: changedUser,
    handle: ({ core, viewer, params, body }) => updateUser(core, viewer, params.name, body),
  }),
  api({
    method: 'delete',
    path: '/users/:name',
    access: 'admin',
    summary: 'Erase a user for good, with their submissions',
    params: byName,
    handle: ({ core, viewer, params }) => eraseUser(core, viewer, params.name),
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
    access: 'organiser',
    summary: 'The record of what admins and organisers did, newest first. An organiser gets their own actions',
    query: pageQuery,
    reply: pageOf(actionView),
    handle: ({ core, viewer, query }) => listActions(core, viewer, query),
  }),
];
