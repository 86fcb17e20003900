import { afterEach, beforeEach, expect, test } from 'vitest';
import {
  announceWorker,
  awaitedLanguages,
  beat,
  liveWorkers,
  offeredLanguages,
  retireWorker,
  sweep,
  takeClaim,
} from '../src/index.ts';
import { submitDictated } from './dictated.ts';
import { addUser, openTestCore } from './harness.ts';
import { addTinyProblem, sumTests, tinyTestSet } from './tiny-problems.ts';

/** So long that no real time counts: the tests move the stored times back instead. */
const LEASE_MINUTES = 60;

let core;
beforeEach(async () => {
  core = await openTestCore({ leaseMs: LEASE_MINUTES * 60_000, logLevel: 'silent' });
});
afterEach(() => core.close());

const newProcess = () => ({ ...core });

async function moveBack(leases) {
  const columns = { Attempt: ['leaseEndsAt'], Worker: ['seenAt'], Heartbeat: ['steadySince', 'seenAt'] };
  for (const [table, names] of Object.entries(columns)) {
    const changes = names.map((name) => `"${name}" = "${name}" - interval '${leases * LEASE_MINUTES} minutes'`);
    await core.db.$executeRawUnsafe(`UPDATE "${table}" SET ${changes}`);
  }
}

/** Lets that many leases pass, in which these processes beat. */
async function pass(leases, ...alive) {
  await moveBack(leases);
  for (const one of alive) {
    const before = await core.db.heartbeat.findMany();
    await beat(one);
    const { id } = await core.db.heartbeat.findFirst({ orderBy: { seenAt: 'desc' } });
    const { steadySince } = before.find((row) => row.id === id);
    await core.db.heartbeat.update({ where: { id }, data: { steadySince } });
  }
}

async function started() {
  const process = newProcess();
  await beat(process);
  return process;
}

/** Has a new worker take one submission, and lets `strike` end each try, until it is JE or has had `most` tries. */
async function outcomeOf(strike, most) {
  await addTinyProblem(core, 'sum', await tinyTestSet(core, sumTests(1)));
  const submissionId = await submitDictated(core, await addUser(core, 'user'), 'sum', 'CE');
  for (;;) {
    const { id, status, verdict, tries, lane } = await core.db.attempt.findFirst({ where: { submissionId } });
    if (status === 'done' || tries === most) return { status, verdict, tries, lane };
    const [web, worker] = [await started(), await started()];
    await pass(0.1, web, worker);
    await takeClaim(worker, { kind: 'Attempt', id });
    await strike({ web, worker });
  }
}

const OUTAGES = {
  async 'the whole site is killed, and is back at once'() {
    await pass(0.1);
    const [web, worker] = [await started(), await started()];
    await pass(1, web, worker);
    await sweep(worker);
  },
  async 'Postgres is away, and the worker does not outlive that'({ web }) {
    await pass(2);
    await beat(web);
    await sweep(newProcess());
  },
  async 'the worker is cut off, and comes back'({ web, worker }) {
    await pass(2, web);
    await sweep(worker);
  },
};

test.each(Object.keys(OUTAGES))('work is not blamed when %s', async (name) => {
  expect(await outcomeOf(OUTAGES[name], 5)).toEqual({ status: 'queued', verdict: null, tries: 5, lane: 'suspect' });
});

test('work whose worker dies while the site stays up ends after three tries', async () => {
  const death = ({ web }) => pass(1.1, web).then(() => sweep(newProcess()));
  expect(await outcomeOf(death, 20)).toMatchObject({ verdict: 'JE', tries: 3 });
});

test('work that takes the whole site down each time ends too', async () => {
  const crash = () => pass(1.1).then(() => sweep(newProcess()));
  expect(await outcomeOf(crash, 20)).toMatchObject({ verdict: 'JE', tries: 13 });
});

test('work on its last try is not ended by a death that other work may have caused', async () => {
  const user = await addUser(core, 'another');
  const sharedDeath = async ({ web, worker }) => {
    const submissionId = await submitDictated(core, user, 'sum', 'CE');
    await pass(0.2, web, worker);
    await takeClaim(worker, { kind: 'Attempt', id: (await core.db.attempt.findFirst({ where: { submissionId } })).id });
    // The two leases end at different moments, with a sweep between them.
    for (const leases of [0.9, 0.2]) await pass(leases, web).then(() => sweep(web));
  };
  expect(await outcomeOf(sharedDeath, 5)).toMatchObject({ status: 'queued', tries: 5 });
});

const announce = (id, ...languages) => announceWorker(core, { id, host: '', slots: 1, languages, workloadMs: null });
const hasRust = async (read) => (await read(core, ['rust'])).length === 1;

test.each(['crashes', 'stops'])('the languages of a worker that %s outlast a restart, and no more', async (how) => {
  const other = await started();
  await announce('gone', 'c', 'rust');
  if (how === 'stops') await retireWorker(core, 'gone');
  for (const [leases, expected] of [
    [4, true],
    [3, false],
  ]) {
    await pass(leases, other);
    await announce('other', 'c');
    expect(await liveWorkers(core)).toMatchObject([{ id: 'other' }]);
    expect(await hasRust(offeredLanguages)).toBe(expected);
    await sweep(other);
    expect(await hasRust(awaitedLanguages)).toBe(expected);
  }
});

test('with no worker left nobody is turned away, and after the outage each worker has time to return', async () => {
  await announce('slow', 'rust');
  await announce('quick', 'c');
  await pass(100);
  expect((await offeredLanguages(core)).map(({ id }) => id)).toEqual(expect.arrayContaining(['c', 'rust']));
  await announce('quick again', 'c');
  await sweep(newProcess());
  expect(await hasRust(awaitedLanguages)).toBe(true);
});
