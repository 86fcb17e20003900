import {
  type Account,
  type Core,
  changePassword,
  createToken,
  getOwnWaysIn,
  listTokens,
  pageQuery,
  passwordChange,
  revokeToken,
  tokenRequest,
  waysIn,
} from '@podium/core';
import type { VNode } from 'preact';
import { withSession } from '../http/identity.ts';
import { byId, form, page, type Route, redirect } from '../http/index.ts';
import { IdentityCard } from '../sign-in/parts.tsx';
import {
  ActionButton,
  Button,
  Card,
  Form,
  Input,
  Layout,
  Notice,
  Pagination,
  Table,
  TextBlock,
  Time,
  userPath,
} from '../ui/index.ts';

function PasswordCard({ isFirst }: { isFirst: boolean }): VNode {
  const secret = { type: 'password', required: true } as const;
  return (
    <Card title="Password">
      <Form action="/account/password">
        {isFirst ? (
          <p class="muted">Your account has no password. One would give you a second way to log in.</p>
        ) : (
          <Input {...secret} label="Current password" name="currentPassword" autocomplete="current-password" />
        )}
        <Input
          {...secret}
          label="New password"
          name="newPassword"
          autocomplete="new-password"
          minlength={8}
          hint="At least 8 characters. Your other browsers are logged out."
        />
        <Button look="plain">{isFirst ? 'Set password' : 'Change password'}</Button>
      </Form>
    </Card>
  );
}

async function showAccount(core: Core, viewer: Account, cursor?: number, newToken?: string): Promise<VNode> {
  const { items, next } = await listTokens(core, viewer, { cursor, limit: 20 });
  const { password, provider } = waysIn(core);
  const own = await getOwnWaysIn(core, viewer);
  const actions = (
    <>
      <a class="button" href={userPath(viewer.name)}>
        My profile
      </a>
      <ActionButton action="/logout" look="plain">
        Log out
      </ActionButton>
    </>
  );
  return (
    <Layout title="Your account" lead={<bdi>{viewer.name}</bdi>} actions={actions}>
      <div class="columns">
        <Card title="API tokens">
          <p class="muted">
            A token lets a script act as you through the <a href="/api">API</a>.{' '}
            {own.password ? (
              <>
                <code>podium login</code> makes one for the command line.
              </>
            ) : (
              <>
                For the command line, create one and give it to <code>podium login --with-token</code>.
              </>
            )}
          </p>
          {newToken && <Notice tone="good">Copy your new token now. It is not shown again.</Notice>}
          {newToken && <TextBlock title="New token" text={newToken} copy />}
          <Form action="/account/tokens" class="row">
            <Input label="What it is for" name="label" maxlength={100} required />
            <Button look="plain">Create token</Button>
          </Form>
          {items.length > 0 && (
            <Table
              label="Your tokens"
              rows={items}
              columns={[
                { head: 'Token', class: 'grow', cell: ({ label }) => label },
                { head: 'Created', class: 'wide-only', cell: ({ createdAt }) => <Time value={createdAt} relative /> },
                {
                  head: <span class="visually-hidden">Actions</span>,
                  cell: ({ id }) => (
                    <ActionButton action={`/account/tokens/${id}/revoke`} look="small danger">
                      Revoke
                    </ActionButton>
                  ),
                },
              ]}
            />
          )}
          <Pagination next={next} />
        </Card>
        <div class="stack">
          {provider && <IdentityCard provider={provider} own={own} />}
          {password && <PasswordCard isFirst={!own.password} />}
        </div>
      </div>
    </Layout>
  );
}

const accountPage = page({
  path: '/account',
  access: 'user',
  query: pageQuery,
  handle: ({ core, viewer, query }) => showAccount(core, viewer, query.cursor),
});

export const accountRoutes: Route[] = [
  accountPage,
  form({
    path: '/account/password',
    access: 'user',
    body: passwordChange,
    retry: accountPage,
    async handle({ core, viewer, body }) {
      await changePassword(core, viewer, body);
      return withSession(core, viewer, redirect('/account', 'Your password has been changed.'));
    },
  }),
  form({
    path: '/account/tokens',
    access: 'user',
    body: tokenRequest,
    retry: accountPage,
    async handle({ core, viewer, body }) {
      const { token } = await createToken(core, viewer, body);
      return showAccount(core, viewer, undefined, token);
    },
  }),
  form({
    path: '/account/tokens/:id/revoke',
    access: 'user',
    params: byId,
    retry: accountPage,
    async handle({ core, viewer, params }) {
      await revokeToken(core, viewer, params.id);
      return redirect('/account', 'The token has been revoked.');
    },
  }),
];
