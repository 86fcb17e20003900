/** Every route of the table, as every kind of visitor. A new route is walked without a change here. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { until } from '../../../../test/until.ts';
import type { Route } from '../../src/http/route.ts';
import { ROUTES } from '../../src/routes.ts';
import { type Site, startSite } from '../site.ts';
import { ROLES, type Role } from './canaries.ts';
import { addressesOf, bodiesOf, isKept, type Things, thingsOn } from './requests.ts';
import { type Seen, walkerFor } from './walker.ts';
import { buildWorld } from './world.ts';

const READING = ROUTES.filter(({ method }) => method === 'get');
const CHANGING = ROUTES.filter(({ method }) => method !== 'get');
const UNLIMITED = 1e6;

let site: Site;
let world: Awaited<ReturnType<typeof buildWorld>>;
let things: Things;
/** What the API told someone with no part in anything, before the secret things were done and after. */
let outsiderBefore: Record<string, string>;
let outsiderAfter: Record<string, string>;
let overheard = '';

const admits = ({ access }: Route, role: Role) =>
  access === 'public' || role === 'admin' || access === role || (access === 'user' && role !== 'stranger');

const turnedAway = ({ status, location }: Seen) =>
  status === 401 || status === 403 || Boolean(location?.startsWith('/login'));

/**
 * One address is enough where the route turns the role away unseen; and for an admin, who may see nearly all, and
 * finds every canary through the API's reading routes, unless the page is one that others are given from memory.
 */
function addressesFor(route: Route, role: Role, targets = things): string[] {
  const thorough =
    role === 'admin' ? route.method === 'get' && (route.kind === 'api' || isKept(route)) : admits(route, role);
  return addressesOf(route, targets).slice(0, thorough ? undefined : 1);
}

async function askAsOutsider(): Promise<Record<string, string>> {
  const send = await walkerFor(site, world.people.other);
  const replies = {};
  for (const route of READING.filter(({ kind, produces }) => kind === 'api' && !produces)) {
    for (const address of addressesFor(route, 'other')) replies[address] = (await send(route, address)).text;
  }
  return replies;
}

beforeAll(async () => {
  site = await startSite({ loginsPerMinute: UNLIMITED, submissionsPerMinute: UNLIMITED });
  world = await buildWorld(site);
  things = await thingsOn(site.core);
  outsiderBefore = await askAsOutsider();
  const topics = things.topics.filter((topic) => /^(problem|contest):/.test(`${topic}`));
  const stream = await fetch(`${site.url}/api/v1/events?topics=${topics}`);
  const overhear = (text: string) => {
    overheard += text;
  };
  void stream.body
    ?.pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: overhear }))
    .catch(() => {});
  await world.doSecrets();
  outsiderAfter = await askAsOutsider();
  things = await thingsOn(site.core);
});
afterAll(() => site.close());

describe('reading', () => {
  // The admin goes first, so that whatever is kept for the next reader is the most that anyone may see.
  test.each(ROLES.toReversed())('the %s sees all of their canaries, and no other', async (role) => {
    const send = await walkerFor(site, world.people[role]);
    const faults: string[] = [];
    const seen = new Set();
    for (const route of READING) {
      const asking = addressesFor(route, role).map(async (address) => [address, await send(route, address)] as const);
      for (const [address, reply] of await Promise.all(asking)) {
        if (reply.status >= 500) faults.push(`${address} fails`);
        if (!admits(route, role) && !turnedAway(reply)) faults.push(`${address} is not refused`);
        for (const canary of world.canaries.foundIn(reply.headers + reply.text)) {
          // A page repeats its own address.
          if (address.includes(canary.text)) continue;
          seen.add(canary);
          if (!canary.audience.includes(role)) faults.push(`${address} shows ${canary.what}`);
        }
      }
    }
    const unseen = world.canaries.all.filter((canary) => canary.audience.includes(role) && !seen.has(canary));
    expect([...faults, ...unseen.map(({ what }) => `nothing shows ${what}`)]).toEqual([]);
  });

  /** This finds what no canary marks, such as a rank, a count or a ratio that a secret result has moved. */
  test('a frozen verdict, a final run, a draft and the like change no reply to an outsider', () => {
    expect(Object.keys(outsiderBefore)).toContain('/api/v1/contests/frozen/leaderboard?unfrozen=true');
    expect(outsiderAfter).toEqual(outsiderBefore);
  });

  test('an event says only which topic has changed', async () => {
    await until('an event of the last secret', () => overheard.includes(`contest:${things.contests.length}"`));
    const lines = overheard.split('\n').filter((line) => !/^(retry: \d+|:|)$/.test(line));
    expect(lines.filter((line) => !/^data: {"topic":"\w+:\d+","spreadMs":\d+}$/.test(line))).toEqual([]);
  });

  test("a submission's events, which count its tests, are only for those who may see it", async () => {
    for (const person of Object.values(world.people)) {
      const send = await walkerFor(site, person);
      const statusOf = async (path: string) => (await send(READING[0], `/api/v1${path}`)).status;
      for (const id of things.submissions) {
        expect(await statusOf(`/events?topics=submission:${id}`)).toBe(await statusOf(`/submissions/${id}`));
      }
    }
  });
});

describe('changing', () => {
  /** Every row, as its table's name and its JSON. Logging in and out, and what is derived, are anyone's to change. */
  async function storedRows(): Promise<Set<string>> {
    const { db } = site.core;
    const tables = await db.$queryRaw<{ name: string }[]>`
      SELECT tablename::text AS name FROM pg_tables
      WHERE schemaname = 'public' AND tablename ~ '^[A-Z]' AND tablename NOT IN ('Session', 'RateLimit', 'Heartbeat', 'Cell')`;
    const selects = tables.map(({ name }) => `SELECT '${name} ' || to_jsonb(t)::text AS row FROM "${name}" t`);
    return new Set((await db.$queryRawUnsafe<{ row: string }[]>(selects.join(' UNION ALL '))).map(({ row }) => row));
  }

  /** Other `targets` than all things are those that the role does not manage. */
  async function tryEverything(role: Role, targets = things) {
    const before = await storedRows();
    const faults: string[] = [];
    const person = world.people[role];
    let send = await walkerFor(site, person && (await site.person(person)));
    for (const route of CHANGING) {
      const requests = addressesFor(route, role, targets).flatMap((address) =>
        bodiesOf(route, targets).map((body) => ({ address, body })),
      );
      for (const { address, body } of requests) {
        const reply = await send(route, address, body);
        const label = `${route.method} ${address}: ${reply.status}`;
        if (reply.status >= 500 || (!admits(route, role) && !turnedAway(reply))) faults.push(label);
        if (role === 'admin' && /admin|organiser/.test(route.access) && turnedAway(reply)) faults.push(label);
        const isForeign = targets !== things && route.access === 'organiser' && route.path.includes(':');
        // A 422 is for a body that did not get as far as core. A 409 would have got past its check of rights.
        if (isForeign && ![403, 404, 422].includes(reply.status)) faults.push(label);
        // Opening one's window is the way to see its problems.
        if (role === 'teammate' && address.includes('/window/start')) continue;
        const leaked = world.canaries.foundIn(reply.text).filter(({ audience }) => !audience.includes(role));
        for (const { what, text } of leaked) if (!address.includes(text)) faults.push(`${label} shows ${what}`);
      }
      // It may have logged them out, or revoked their token.
      if (admits(route, role)) send = await walkerFor(site, person && (await site.person(person)));
    }
    const after = await storedRows();
    const added = new Set([...after.difference(before)].map((row) => row.split(' ')[0]));
    return { faults, altered: [...before.difference(after)], added: [...added].sort() };
  }

  const targetsOf = async (role: Role) => {
    const own = { where: { userId: world.people[role]?.id } };
    const submissions = await site.core.db.submission.findMany({ ...own, include: { problem: true } });
    const trials = await site.core.db.trial.findMany({ ...own, include: { testSet: { include: { problem: true } } } });
    const entries = await site.core.db.contest.findMany({
      where: { entrants: { some: { members: { some: own.where } } } },
    });
    return {
      submitted: submissions.map(({ problem }) => problem.slug).sort(),
      ran: trials.map(({ testSet }) => testSet.problem.slug),
      entered: entries.map(({ slug }) => slug).sort(),
    };
  };

  test('the admin pages are all declared so', () => {
    expect(ROUTES.filter(({ path, access }) => /^\/admin\b/.test(path) && !/admin|organiser/.test(access))).toEqual([]);
  });

  test('a stranger can only register and log in', async () => {
    expect(await tryEverything('stranger')).toEqual({ faults: [], altered: [], added: ['ApiToken', 'User'] });
  });

  const tablesOf = (rows: string[]) => [...new Set(rows.map((row) => row.split(' ')[0]))].sort();
  const ADDED_BY_ANYONE = ['ApiToken', 'Attempt', 'Clarification', 'Entrant', 'Member', 'Submission', 'Trial'];

  /** Giving up a virtual entry, opening a window and leaving a group alter these. */
  const ALTERED_BY = {
    other: [],
    virtual: ['Entrant'],
    neighbour: ['Enrolment', 'Member'],
    teammate: ['Enrolment', 'Entrant', 'Member'],
    entrant: ['Enrolment', 'Member'],
  };

  test.each(Object.entries(ALTERED_BY))('the %s alters and adds only what is their own', async (role, tables) => {
    const { faults, altered, added } = await tryEverything(role as Role);
    const isOwn = (row: string) => {
      const { userId, name } = JSON.parse(row.slice(row.indexOf(' ')));
      return userId === world.people[role].id || name === role;
    };
    expect({ faults, others: altered.filter((row) => !isOwn(row)) }).toEqual({ faults: [], others: [] });
    expect(tablesOf(altered)).toEqual(tables);
    expect(added).toContain('Submission');
    expect(ADDED_BY_ANYONE).toEqual(expect.arrayContaining(added));
  });

  test('the other user got into nothing that is closed', async () => {
    const { submitted, ran, entered } = await targetsOf('other');
    expect([...new Set(submitted)]).toEqual([
      'frozen-task',
      'homework-task',
      'past-task',
      'public-task',
      'running-task',
    ]);
    expect(ran.filter((slug) => /hidden|upcoming|invited|teams|window/.test(slug))).toEqual([]);
    expect(entered).toEqual(['frozen', 'outputs', 'running', 'upcoming']);
  });

  test("the organiser alters nothing of anyone else's, although the same requests alter their own", async () => {
    const foreign = await tryEverything('organiser', await thingsOn(site.core, world.people.organiser?.id));
    expect(foreign).toMatchObject({ faults: [], altered: [] });
    expect([...ADDED_BY_ANYONE, 'AdminAction', 'Group']).toEqual(expect.arrayContaining(foreign.added));
    const own = await tryEverything('organiser');
    expect(own.faults).toEqual([]);
    expect(tablesOf(own.altered)).toEqual(expect.arrayContaining(['Editorial', 'Group', 'Problem', 'Submission']));
    expect(tablesOf(own.altered)).not.toContain('User');
  });

  test('the same requests do alter things when an admin sends them', async () => {
    const { faults, altered } = await tryEverything('admin');
    expect(faults).toEqual([]);
    expect(tablesOf(altered)).toEqual(expect.arrayContaining(['Contest', 'Problem', 'User']));
  });
});
