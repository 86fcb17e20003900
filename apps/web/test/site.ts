import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  type Account,
  type Core,
  createToken,
  ensureAdmin,
  openCore,
  openSession,
  readSettings,
  register,
  type Settings,
  viewerOfToken,
} from '@podium/core';
import { createTestDatabase } from '../../../prisma/test/database.ts';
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
  const database = await createTestDatabase();
  const dataDir = await mkdtemp(join(tmpdir(), 'podium-site-'));
  const usual = { databaseUrl: database.url, dataDir, port: 0, passwordCost: 4, adminToken: 'token of the admin' };
  const core = await openCore(readSettings({}, { ...usual, logLevel: 'error', ...overrides }));
  const served = await serve(core);
  const made = await ensureAdmin(core);
  const admin = await served.person((await viewerOfToken(core, usual.adminToken)) as Account, made?.password);
  return {
    ...served,
    admin,
    async close() {
      await served.close();
      await core.close();
      await database.drop();
      await rm(dataDir, { recursive: true, force: true });
    },
  };
}
