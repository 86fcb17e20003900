import { credentials, logIn, register, registration } from '@podium/core';
import { z } from 'zod';
import { addressOf, withSession } from '../http/identity.ts';
import { form, page, type Route, redirect } from '../http/index.ts';
import { Button, Card, Empty, Form, Input, Layout, localPath, withQuery } from '../ui/index.ts';

const query = z.object({ next: z.string().optional() });
const NAME = { label: 'Name', name: 'name', autocomplete: 'username', autocapitalize: 'none', required: true } as const;
const PASSWORD = { label: 'Password', name: 'password', type: 'password', required: true } as const;

const loginPage = page({
  path: '/login',
  access: 'public',
  query,
  handle: ({ core, query }) => (
    <Layout title="Log in" shape="narrow">
      <Card>
        <Form action={withQuery('/login', query)}>
          <Input {...NAME} autofocus />
          <Input {...PASSWORD} autocomplete="current-password" />
          <Button>Log in</Button>
        </Form>
      </Card>
      <p class="muted">
        {core.settings.registration === 'open' && (
          <>
            New here? <a href={withQuery('/register', query)}>Create an account</a>.{' '}
          </>
        )}
        If you have lost your password, an organiser can reset it.
      </p>
    </Layout>
  ),
});

const registerPage = page({
  path: '/register',
  access: 'public',
  query,
  handle: ({ core, query }) => (
    <Layout title="Create an account" shape="narrow">
      {core.settings.registration === 'closed' ? (
        <Empty title="Registration is closed">Ask an organiser for an account.</Empty>
      ) : (
        <Card>
          <Form action={withQuery('/register', query)}>
            <Input {...NAME} hint="Shown on the leaderboards, in any script." maxlength={64} autofocus />
            <Input {...PASSWORD} hint="At least 8 characters." autocomplete="new-password" minlength={8} />
            <Button>Register</Button>
          </Form>
        </Card>
      )}
      <p class="muted">
        Already registered? <a href={withQuery('/login', query)}>Log in</a>.
      </p>
    </Layout>
  ),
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
      const account = await register(core, null, body, addressOf(request));
      return withSession(core, account, redirect(localPath(query.next), `Welcome, ${account.name}.`));
    },
  }),
  form({ path: '/logout', access: 'public', handle: ({ core }) => withSession(core, null, redirect('/')) }),
];
