import {
  type Account,
  type Core,
  createToken,
  openSession,
  register,
  resetPasswordAsOperator,
  type Settings,
} from '@podium/core';
import { openTestCore } from '../../../core/test/harness.ts';
import { startWeb } from '../src/index.ts';
import { ensureAssets } from './assets.ts';
import { Visitor } from './visitor.ts';

/** An account, usable as a viewer of core, with each way to log in as it. */
export interface Person extends Account {
  password: string;
  token: string;
  session: string;
}

export const PASSWORD = 'correct horse';

/** Serves a core that the caller has opened, and will close. */
export async function serve(core: Core) {
  await ensureAssets();
  const { url, close } = await startWeb(core);

  const person = async (account: Account, password = PASSWORD): Promise<Person> => ({
    ...account,
    password,
    token: (await createToken(core, account, { label: 'Tests' })).token,
    session: (await openSession(core, account)).secret,
  });

  return {
    core,
    url,
    close,
    person,
    register: async (name: string) => person(await register(core, null, { name, password: PASSWORD }, 'test')),

    /** Calls the API. A body that is not FormData or a string is sent as JSON. */
    async api(as: Person | null, method: string, path: string, body?: unknown, headers: Record<string, string> = {}) {
      const raw = body === undefined || body instanceof FormData || typeof body === 'string';
      const response = await fetch(`${url}/api/v1${path}`, {
        method,
        body: raw ? body : JSON.stringify(body),
        headers: {
          ...(as && { authorization: `Bearer ${as.token}` }),
          ...(!raw && { 'content-type': 'application/json' }),
          ...headers,
        },
      });
      const text = await response.text();
      const json = /json/.test(response.headers.get('content-type') ?? '') ? JSON.parse(text) : undefined;
      return { status: response.status, headers: response.headers, text, json };
    },

    /** For pages and forms, with no browser. */
    visitor(as: Person | null = null): Visitor {
      const visitor = new Visitor(url);
      if (as) visitor.cookies.set('podium_session', as.session);
      return visitor;
    },
  };
}

export type Site = Awaited<ReturnType<typeof startSite>>;

/** A site on a database of its own, with an admin. No worker runs unless the test starts one on `site.core`. */
export async function startSite(overrides: Partial<Settings> = {}) {
  const core = await openTestCore({ passwordCost: 4, ...overrides });
  const served = await serve(core);
  const { password } = await resetPasswordAsOperator(core, core.admin.name);
  const admin = await served.person(core.admin, password);
  return {
    ...served,
    admin,
    async close() {
      await served.close();
      await core.close();
    },
  };
}
