/** A server that has copies of everything in memory must answer exactly as one that has just started. */
import {
  contestInput,
  getContest,
  openCore,
  publishContest,
  updateContest,
  updateEntrant,
  updateUser,
} from '@podium/core';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { minutesFromNow, passMinutes } from '../../../../core/test/contest-clock.ts';
import { ROUTES } from '../../src/routes.ts';
import { setStatement } from '../problems.ts';
import { serve, startSite } from '../site.ts';
import { addressesOf, isKept, thingsOn } from './requests.ts';
import { walkerFor } from './walker.ts';
import { buildWorld } from './world.ts';

let site;
let world;
let elsewhere;
let things;
let last;

/** Without what differs from one request to the next. */
const steady = (text) => text.replace(/ data-now="[^"]*"|name="csrf(-token)?" \w+="\w+"/g, '');

/** The admin reads first, so that what is kept for the next reader is the most that anyone may see. */
async function readAll(server) {
  const replies = {};
  for (const role of ['admin', 'entrant', 'other', 'stranger']) {
    const send = await walkerFor(server, world.people[role]);
    for (const route of ROUTES.filter((route) => route.method === 'get' && isKept(route))) {
      const addresses = addressesOf(route, things).filter((address) => !/[?&](around|lang)=/.test(address));
      const seen = await Promise.all(addresses.map((address) => send(route, address)));
      for (const [at, { status, text }] of seen.entries())
        replies[`${role} ${addresses[at]}`] = `${status} ${steady(text)}`;
    }
  }
  return replies;
}

beforeAll(async () => {
  site = await startSite();
  // Every change is made as another process would make it.
  elsewhere = await openCore(site.core.settings);
  world = await buildWorld({ ...site, core: elsewhere });
  things = await thingsOn(elsewhere);
  last = await readAll(site);
});
afterAll(async () => {
  await elsewhere.close();
  await site.close();
});

async function edit(slug, changes) {
  const contest = await getContest(elsewhere, site.admin, slug);
  const problems = contest.problems.map((problem) => problem.slug);
  await updateContest(elsewhere, site.admin, slug, contestInput.parse({ ...contest, problems, ...changes }));
}

const CHANGES = {
  'results that are frozen, final or private': () => world.doSecrets(),

  async 'contests that start, thaw and are published, and a new statement'() {
    await passMinutes(elsewhere, 'upcoming', 301);
    await passMinutes(elsewhere, 'frozen', 601);
    for (const slug of ['frozen', 'ended']) await publishContest(elsewhere, site.admin, slug);
    await setStatement(elsewhere, 'public-task', { format: 'markdown', text: 'Other words.' }, {});
  },

  async 'contests that close and freeze again, a hidden problem, and people who lose their place'() {
    await edit('frozen', { endsAt: minutesFromNow(60) });
    await edit('running', { entry: 'invited' });
    await updateEntrant(elsewhere, site.admin, 'invited', 'entrant', { ranked: false });
    await updateUser(elsewhere, site.admin, 'other', { disabled: true });
    await elsewhere.db.$executeRaw`UPDATE "Problem" SET hidden = true WHERE slug = 'public-task'`;
  },
};

test.each(Object.keys(CHANGES))('after %s', async (name) => {
  await CHANGES[name]();
  const kept = await readAll(site);
  const core = await openCore(site.core.settings);
  const newcomer = await serve(core);
  const fresh = await readAll(newcomer).finally(() => newcomer.close().finally(core.close));
  expect(Object.keys(fresh).filter((request) => kept[request] !== fresh[request])).toEqual([]);
  expect(Object.keys(fresh).filter((request) => last[request] !== fresh[request]).length).toBeGreaterThan(20);
  last = kept;
});

test('a kept page has its own form token for each visitor, and ends when a contest starts', async () => {
  const [first, second] = [site.visitor(), site.visitor()];
  const tokenOf = async (visitor) => /csrf-token" content="(\w+)"/.exec((await visitor.get('/problems')).text)[1];
  expect([await tokenOf(first), await tokenOf(second)]).toEqual([await first.formToken(), await second.formToken()]);

  await passMinutes(elsewhere, 'upcoming', -60);
  const isListed = async () => (await first.get('/problems')).text.includes('upcoming-task');
  expect([await isListed(), await isListed()]).toEqual([false, false]);
  const clock = vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 });
  onTestFinished(() => clock.useRealTimers());
  expect(await isListed()).toBe(true);
});
