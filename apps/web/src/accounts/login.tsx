import { credentials, logIn, register, registration, requirePasswords, waysIn } from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { addressOf, withSession } from '../http/identity.ts';
import { form, page, type Route, redirect } from '../http/index.ts';
import { ProviderButton } from '../sign-in/parts.tsx';
import { Button, Card, Empty, Form, Input, Layout, localPath, withQuery } from '../ui/index.ts';

const query = z.object({ next: z.string().optional() });
const NAME = { label: 'Name', name: 'name', autocomplete: 'username', autocapitalize: 'none', required: true } as const;
const PASSWORD = { label: 'Password', name: 'password', type: 'password', required: true } as const;

function PasswordLogin({ next, registration }: { next?: string; registration: boolean }): VNode {
  return (
    <>
      <Card>
        <Form action={withQuery('/login', { next })}>
          <Input {...NAME} autofocus />
          <Input {...PASSWORD} autocomplete="current-password" />
          <Button>Log in</Button>
        </Form>
      </Card>
      <p class="muted">
        {registration && (
          <>
            New here? <a href={withQuery('/register', { next })}>Create an account</a>.{' '}
          </>
        )}
        If you have lost your password, an organiser can reset it.
      </p>
    </>
  );
}

const loginPage = page({
  path: '/login',
  access: 'public',
  query,
  handle({ core, query }) {
    const { password, registration, provider } = waysIn(core);
    return (
      <Layout title="Log in" shape="narrow">
        {provider && <ProviderButton provider={provider} next={query.next} />}
        {password && <PasswordLogin next={query.next} registration={registration} />}
      </Layout>
    );
  },
});

const registerPage = page({
  path: '/register',
  access: 'public',
  query,
  handle({ core, query }) {
    const { registration, provider } = waysIn(core);
    return (
      <Layout title="Create an account" shape="narrow">
        {provider?.registration && <ProviderButton provider={provider} next={query.next} />}
        {registration && (
          <Card>
            <Form action={withQuery('/register', query)}>
              <Input {...NAME} hint="Shown on the leaderboards, in any script." maxlength={64} autofocus />
              <Input {...PASSWORD} hint="At least 8 characters." autocomplete="new-password" minlength={8} />
              <Button>Register</Button>
            </Form>
          </Card>
        )}
        {!registration && !provider?.registration && (
          <Empty title="Registration is closed">Ask an organiser for an account.</Empty>
        )}
        <p class="muted">
          Already registered? <a href={withQuery('/login', query)}>Log in</a>.
        </p>
      </Layout>
    );
  },
});

export const loginRoutes: Route[] = [
  loginPage,
  registerPage,
  form({
    path: '/login',
    access: 'public',
    query,
    body: credentials,
    retry: loginPage,
    async handle({ core, body, query, request }) {
      return withSession(core, await logIn(core, body, addressOf(request)), redirect(localPath(query.next)));
    },
  }),
  form({
    path: '/register',
    access: 'public',
    query,
    body: registration,
    retry: registerPage,
    async handle({ core, body, query, request }) {
      requirePasswords(core);
      const account = await register(core, null, body, addressOf(request));
      return withSession(core, account, redirect(localPath(query.next), `Welcome, ${account.name}.`));
    },
  }),
  form({ path: '/logout', access: 'public', handle: ({ core }) => withSession(core, null, redirect('/')) }),
];
