import {
  type Account,
  eraseUser,
  getUser,
  Refusal,
  resetPassword,
  roleField,
  type UserView,
  updateUser,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { byName, form, page, type Route, redirect } from '../http/index.ts';
import {
  ActionButton,
  AdminLayout,
  Badge,
  Button,
  Card,
  Form,
  Input,
  Notice,
  Select,
  TextBlock,
  Time,
  userPath,
} from '../ui/index.ts';

const ROLE_NAMES: Record<Account['role'], string> = {
  contestant: 'Contestant',
  organiser: 'Organiser',
  admin: 'Admin',
};

export function manageUserPath(name: string): string {
  return `/admin${userPath(name)}`;
}

export function UserBadges({ user: { role, disabled, ranked } }: { user: UserView }): VNode {
  return (
    <>
      <Badge tone={role === 'contestant' ? 'neutral' : 'info'}>{ROLE_NAMES[role]}</Badge>{' '}
      {disabled && <Badge tone="bad">Disabled</Badge>} {!ranked && <Badge tone="warn">Unranked</Badge>}
    </>
  );
}

function Details({ user: { name, role } }: { user: UserView }): VNode {
  return (
    <Card title="Name and role">
      <Form action={manageUserPath(name)}>
        <Input label="Name" name="name" value={name} required hint="They log in with it. Boards show it at once." />
        <Select
          label="Role"
          name="role"
          value={role}
          options={Object.entries(ROLE_NAMES)}
          hint="An organiser runs problems, groups and contests of their own. An admin sees every test and every source."
        />
        <div class="row">
          <Button>Save</Button>
        </div>
      </Form>
    </Card>
  );
}

function Access({ user: { name, disabled, ranked } }: { user: UserView }): VNode {
  const path = manageUserPath(name);
  return (
    <Card title="Logging in">
      <p class="muted">
        {disabled ? 'They cannot log in.' : 'They can log in.'} Disabling an account takes it off no board.
      </p>
      <div class="row">
        <ActionButton
          action={`${path}/password`}
          confirm={`Reset the password of ${name}? Their sessions and API tokens end too.`}
        >
          Reset password
        </ActionButton>
        <ActionButton action={path} values={{ disabled: String(!disabled) }}>
          {disabled ? 'Enable' : 'Disable'}
        </ActionButton>
        {!disabled && ranked && (
          <ActionButton action={path} values={{ disabled: 'true', ranked: 'false' }}>
            Disable and take off the boards
          </ActionButton>
        )}
      </div>
    </Card>
  );
}

function Boards({ user: { name, ranked } }: { user: UserView }): VNode {
  return (
    <Card title="Practice boards">
      <p class="muted">
        Their results are {ranked ? 'on' : 'off'} the problems’ own, the joint and the overall boards. A contest’s board
        is changed on its Entrants page.
      </p>
      <div class="row">
        <ActionButton action={manageUserPath(name)} values={{ ranked: String(!ranked) }}>
          {ranked ? 'Take off the boards' : 'Put back on the boards'}
        </ActionButton>
      </div>
    </Card>
  );
}

function Erasure({ user: { name } }: { user: UserView }): VNode {
  return (
    <Card title="Erase">
      <p class="muted">
        The account goes for good, with its submissions, results and questions. A team with other members keeps what
        they sent for it. Their problems, groups and contests pass to the admins.
      </p>
      <Form action={`${manageUserPath(name)}/erase`}>
        <Input label="Type their name to confirm" name="confirmation" autocomplete="off" required />
        <div class="row">
          <Button look="danger">Erase this user</Button>
        </div>
      </Form>
    </Card>
  );
}

const userPage = page({
  path: '/admin/users/:name',
  access: 'admin',
  params: byName,
  async handle({ core, viewer, params }) {
    const user = await getUser(core, viewer, params.name);
    const lead = (
      <>
        Joined <Time value={user.createdAt} relative /> <UserBadges user={user} />
      </>
    );
    const profile = (
      <a class="button" href={userPath(user.name)}>
        Profile and submissions
      </a>
    );
    return (
      <AdminLayout title={user.name} lead={lead} actions={profile}>
        <div class="columns">
          <Access user={user} />
          <Boards user={user} />
        </div>
        <div class="columns">
          <Details user={user} />
          <Erasure user={user} />
        </div>
      </AdminLayout>
    );
  },
});

const onThisPage = { access: 'admin', params: byName, retry: userPage } as const;

export const userPageRoutes: Route[] = [
  userPage,
  form({
    ...onThisPage,
    path: '/admin/users/:name',
    body: z.object({ name: z.string(), role: roleField, disabled: z.stringbool(), ranked: z.stringbool() }).partial(),
    async handle({ core, viewer, params, body }) {
      const { id, name, role, disabled, passwordCleared } = await updateUser(core, viewer, params.name, body);
      const lockedOut = id === viewer.id && (disabled || role !== 'admin');
      const cleared = ' The organiser who made it knew its password, so that is cleared: reset it.';
      return redirect(lockedOut ? '/' : manageUserPath(name), `The account is saved.${passwordCleared ? cleared : ''}`);
    },
  }),
  form({
    ...onThisPage,
    path: '/admin/users/:name/password',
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
  form({
    ...onThisPage,
    path: '/admin/users/:name/erase',
    body: z.object({ confirmation: z.string() }),
    async handle({ core, viewer, params, body }) {
      const { id, name } = await getUser(core, viewer, params.name);
      if (body.confirmation.normalize().trim() !== name) {
        throw new Refusal('invalid', `Nothing was erased. To confirm, type the name “${name}”.`);
      }
      await eraseUser(core, viewer, name);
      return redirect(id === viewer.id ? '/' : '/admin/users', `${name} is erased.`);
    },
  }),
];
