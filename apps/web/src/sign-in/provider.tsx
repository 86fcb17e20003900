/** The way to the OpenID Connect provider, and back. */
import { beginSignIn, CALLBACK_PATH, finishSignIn, Refusal, unlinkIdentity, type Viewer } from '@podium/core';
import type { Response } from 'express';
import type { VNode } from 'preact';
import { z } from 'zod';
import { applyFailure } from '../http/failure.ts';
import { addressOf, withSession } from '../http/identity.ts';
import { type Call, form, page, type Reply, type Route, redirect } from '../http/index.ts';
import { Layout, localPath, loginPath, Notice } from '../ui/index.ts';
import { PageContext, usePage } from '../ui/page-state.ts';
import { forgetAttempt, type KeptAttempt, keepAttempt, readAttempt } from './attempt-cookie.ts';

function responseOf({ request }: Call): Response {
  return request.res as Response;
}

/** Express takes the scheme and the host from a proxy's headers only if the proxy is trusted. */
function redirectUriOf({ core, request }: Call): URL {
  const uri = URL.parse(core.settings.oidcRedirectUri ?? `${request.protocol}://${request.host}${CALLBACK_PATH}`);
  if (!uri) throw new Refusal('invalid', 'The request does not say which host it is for.');
  return uri;
}

/** It stands in for the page `from`, so that no link or form on it leads back to a spent callback. */
function Failed({ reason, from }: { reason: string; from: string }): VNode {
  return (
    <PageContext.Provider value={{ ...usePage(), url: from }}>
      <Layout title="That did not work" shape="narrow">
        <Notice tone="bad">{reason}</Notice>
        <a class="button" href={from}>
          Try again
        </a>
      </Layout>
    </PageContext.Provider>
  );
}

function showFailure(call: Call, from: string, error: unknown): VNode {
  return <Failed reason={applyFailure(call.core, responseOf(call), error).detail} from={from} />;
}

/** Gives the address at the provider. */
async function begin(call: Call, linker: Viewer, next: string): Promise<string> {
  const { attempt, url } = await beginSignIn(call.core, linker, redirectUriOf(call).href, addressOf(call.request));
  keepAttempt(responseOf(call), { ...attempt, next });
  return url;
}

async function finish(call: Call, attempt: KeptAttempt | null): Promise<Reply> {
  const { core, viewer, request } = call;
  if (!attempt) {
    throw new Refusal('forbidden', 'No sign-in is under way in this browser: it is over, or cookies are blocked.');
  }
  const callback = redirectUriOf(call);
  callback.search = new URL(request.originalUrl, callback).search;
  const { account, outcome } = await finishSignIn(core, viewer, attempt, callback, addressOf(request));
  forgetAttempt(responseOf(call));
  if (outcome === 'linked') return redirect(attempt.next, 'Your accounts are linked.');
  const notice = outcome === 'registered' ? `Welcome. Your name here is ${account.name}.` : undefined;
  return withSession(core, account, redirect(attempt.next, notice));
}

export const providerRoutes: Route[] = [
  page({
    path: '/sign-in',
    access: 'public',
    query: z.object({ next: z.string().optional() }),
    handle(call) {
      const next = localPath(call.query.next);
      return begin(call, null, next).then(redirect, (error) => showFailure(call, loginPath(next), error));
    },
  }),
  page({
    path: CALLBACK_PATH,
    access: 'public',
    handle(call) {
      const attempt = readAttempt(call.request);
      const from = attempt?.linkerId ? '/account' : loginPath(attempt?.next ?? '/');
      return finish(call, attempt).catch((error) => showFailure(call, from, error));
    },
  }),
  form({
    path: '/account/identity',
    access: 'user',
    async handle(call) {
      const url = await begin(call, call.viewer, '/account');
      // The content security policy would stop a redirect from a form to another site.
      responseOf(call).set('Refresh', `0; url=${url}`);
      return (
        <Layout title="Link your account" shape="narrow">
          <a class="button primary" href={url}>
            Continue to the provider
          </a>
        </Layout>
      );
    },
  }),
  form({
    path: '/account/identity/unlink',
    access: 'user',
    async handle({ core, viewer }) {
      await unlinkIdentity(core, viewer);
      return redirect('/account', 'Your accounts are no longer linked.');
    },
  }),
];
