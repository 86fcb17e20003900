import { LOGIN_LINK_PATH, redeemLoginLink } from '@podium/core';
import { z } from 'zod';
import { withSession } from '../http/identity.ts';
import { form, page, type Route, redirect } from '../http/index.ts';
import { ActionButton, Card, Layout, withQuery } from '../ui/index.ts';

const query = z.object({ code: z.string().max(100) });

/** Opening the link spends nothing, since chat programs open links to preview them. */
const linkPage = page({
  path: LOGIN_LINK_PATH,
  access: 'public',
  query,
  handle: ({ query }) => (
    <Layout title="Log in by a link" shape="narrow">
      <Card>
        <p class="muted">This link works once. Use it only if this site’s operator made it for you.</p>
        <ActionButton action={withQuery(LOGIN_LINK_PATH, query)} look="primary">
          Log in
        </ActionButton>
      </Card>
    </Layout>
  ),
});

export const loginLinkRoutes: Route[] = [
  linkPage,
  form({
    path: LOGIN_LINK_PATH,
    access: 'public',
    query,
    retry: linkPage,
    handle: async ({ core, query }) => withSession(core, await redeemLoginLink(core, query.code), redirect('/account')),
  }),
];
