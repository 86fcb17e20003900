/** Nothing here depends on speed: a transaction is held open by hand, so a needless wait is a wait for ever. */
import { afterEach, expect, test, vi } from 'vitest';
import { until } from '../../test/until.ts';
import { inTransaction } from '../src/database.ts';
import {
  finishAttempt,
  getContest,
  inviteEntrants,
  loadWork,
  openCore,
  publishContest,
  Refusal,
  rebuildStandings,
  rejudge,
  sweep,
  takeClaim,
  updateEntrant,
} from '../src/index.ts';
import { lock } from '../src/locks.ts';
import { minutesFromNow, passMinutes } from './contest-clock.ts';
import { contestFixture } from './contest-fixture.ts';
import { evaluationOf } from './dictated.ts';
import { addUser } from './harness.ts';

const site = contestFixture();
const { addProblem, addDraft, switchTo, create, edit, queue, send, answer, rows, scores, practice } = site;

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0)) await cleanUp();
  vi.restoreAllMocks();
});

/** Does the work, and returns how to commit it. */
async function holdOpen(work) {
  const [done, released] = [Promise.withResolvers(), Promise.withResolvers()];
  const ended = inTransaction(site.core.db, async (transaction) => {
    done.resolve(await work(transaction));
    await released.promise;
  });
  const commit = () => {
    released.resolve();
    return ended;
  };
  cleanUps.unshift(commit);
  await Promise.race([done.promise, ended]);
  return commit;
}

function untilBlocked(count) {
  return until(`${count} blocked transactions`, async () => {
    const blocked = await site.core.db.$queryRaw`
      SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    return blocked.length === count;
  });
}

/** The entrant's result, stopped at its last write by a lock on its cell. Returns how to let it go on. */
async function stallResult(slug, name, submissionId, dictation) {
  const { id } = await site.core.db.entrant.findFirstOrThrow({ where: { name, contest: { slug } } });
  const release = await holdOpen(
    (transaction) =>
      transaction.$executeRaw`SELECT FROM "Cell" WHERE "entrantId" = ${id} AND "contestId" > 0 FOR UPDATE`,
  );
  const finished = answer(submissionId, dictation);
  await untilBlocked(1);
  return () => Promise.all([release(), finished]);
}

async function openReader() {
  const reader = await openCore(site.core.settings);
  cleanUps.push(reader.close);
  return reader;
}

async function expectCellsAsRebuilt(...slugs) {
  const { core } = site;
  const boards = (reader) =>
    Promise.all(
      slugs.flatMap((slug) => [rows(slug, null, {}, reader), rows(slug, core.admin, { unfrozen: 'true' }, reader)]),
    );
  const practiceCells = () =>
    core.db.cell.findMany({ where: { contestId: 0 }, orderBy: [{ testSetId: 'asc' }, { entrantId: 'asc' }] });
  const kept = [await boards(core), await practiceCells()];
  await core.db.cell.deleteMany();
  await rebuildStandings(core);
  expect(kept).toEqual([await boards({ ...core }), await practiceCells()]);
}

test("a result waits for no other entrant's, and a reader sees both although they commit out of order", async () => {
  const { a, b } = site;
  await addProblem('overtaken');
  await create('overtaken');
  const reader = await openReader();
  const resume = await stallResult('overtaken', 'a', await queue(a, 'overtaken', 'CE'), [50, 50]);
  await answer(await queue(b, 'overtaken', 'CE'), [50, 50]);
  expect(await scores('overtaken', null, {}, reader)).toEqual(['b 1', 'a 0']);
  await resume();
  expect(await scores('overtaken', null, {}, reader)).toEqual(['a 1', 'b 1']);
});

test("a result is stored while the contest's row is locked", async () => {
  await addProblem('locked');
  await create('locked');
  const id = await queue(site.a, 'locked', 'CE');
  await holdOpen((transaction) => transaction.$executeRaw`SELECT FROM "Contest" WHERE slug = 'locked' FOR UPDATE`);
  await answer(id, [50, 50]);
  expect(await scores('locked')).toEqual(['a 1']);
});

test('an edit waits for a result that is being stored, and then counts it', async () => {
  const { core, a } = site;
  await addProblem('edited');
  await create('edited', { freezesAt: minutesFromNow(50) });
  await passMinutes(core, 'edited', 60);
  const resume = await stallResult('edited', 'a', await queue(a, 'edited', 'CE'), [50, 50]);
  const edited = edit('edited', { freezesAt: null });
  await untilBlocked(2);
  await Promise.all([resume(), edited]);
  expect(await scores('edited')).toEqual(['a 1']);
  await expectCellsAsRebuilt('edited');
});

test('a result that waited for publishing reaches the practice board', async () => {
  const { core, a } = site;
  await addProblem('late');
  await create('late');
  const id = await queue(a, 'late', 'CE');
  const job = { kind: 'Attempt', id: (await core.db.attempt.findFirstOrThrow({ where: { submissionId: id } })).id };
  const [work, claim] = [await loadWork(core, job), await takeClaim(core, job)];
  await rejudge(core, core.admin, { submission: id });
  await answer(id, 'JE');
  await passMinutes(core, 'late', 101);
  const release = await holdOpen(
    (transaction) => transaction.$executeRaw`SELECT FROM "Contest" WHERE slug = 'late' FOR UPDATE`,
  );
  const published = publishContest(core, core.admin, 'late');
  await untilBlocked(1);
  const finished = finishAttempt(core, claim, evaluationOf(work, [50, 50]));
  await untilBlocked(2);
  await Promise.all([release(), published, finished]);
  expect([await scores('late'), await practice('late')]).toEqual([['a 1'], ['a 100']]);
});

test('a reader sees a transaction that began before its last look, and committed after a later one', async () => {
  const { core } = site;
  await addProblem('renamed');
  await create('renamed');
  for (const user of [site.a, site.b]) await send(user, 'renamed', [50, 50]);
  const reader = await openReader();
  const rename = (db, from, name) =>
    db.entrant.updateMany({ where: { name: from, contest: { slug: 'renamed' } }, data: { name } });
  const commit = await holdOpen((transaction) => rename(transaction, 'a', 'slow'));
  expect(await scores('renamed', null, {}, reader)).toEqual(['a 1', 'b 1']);
  await rename(core.db, 'b', 'quick');
  expect(await scores('renamed', null, {}, reader)).toEqual(['a 1', 'quick 1']);
  await commit();
  expect(await scores('renamed', null, {}, reader)).toEqual(['slow 1', 'quick 1']);
});

test('a reader whose connection was killed is right, although the changes that it missed are gone', async () => {
  const { core, a, b } = site;
  await addProblem('killed');
  await send(a, 'killed', [50, null]);
  const reader = await openReader();
  expect(await practice('killed', reader)).toEqual(['a 50']);
  await core.db.$executeRaw`SELECT pg_terminate_backend(${reader.changes.client.processID}::int)`;
  await until('the connection to end', () => reader.changes.client === null);
  await send(b, 'killed', [50, 50]);
  await core.db.$executeRaw`DELETE FROM changes`;
  expect(await practice('killed', reader)).toEqual(['b 100', 'a 50']);
});

test('a reader that has not looked for longer than changes are kept is right', async () => {
  const { core, a, b } = site;
  await addProblem('idle');
  await send(a, 'idle', [50, null]);
  const reader = await openReader();
  expect(await practice('idle', reader)).toEqual(['a 50']);
  await send(b, 'idle', [50, 50]);
  reader.changes.last.atMs -= 3_600_000;
  await core.db.$executeRaw`UPDATE changes SET at = at - interval '1 hour'`;
  await sweep(core);
  expect(await core.db.$queryRaw`SELECT item FROM changes WHERE subject LIKE 'board:%'`).toEqual([]);
  expect(await practice('idle', reader)).toEqual(['b 100', 'a 50']);
});

test('a board that has fallen behind its journal is right', async () => {
  const { core, a, b } = site;
  const testSetId = await addProblem('behind');
  await send(a, 'behind', [50, null]);
  expect(await practice('behind')).toEqual(['a 50']);
  await send(b, 'behind', [50, 50]);
  await core.changes.catchUp();
  const subject = `board:${testSetId}/0/all/total`;
  await core.db.$executeRaw`INSERT INTO changes (subject, item) SELECT ${subject}, generate_series(1000, 11000)`;
  await core.changes.catchUp();
  const journal = core.changes.journalOf(subject);
  expect([journal.version > 10_000, journal.since(1)]).toEqual([true, null]);
  expect(await practice('behind')).toEqual(['b 100', 'a 50']);
});

test.each([
  ['a contest after a problem', { problem: 1 }, { contest: 1 }],
  ['a user after an entrant', { entrant: 1 }, { user: 1 }],
  ['a lower id after a higher', { problem: 2 }, { problem: 1 }],
  ['the whole of a lock that was shared', { problem: 1 }, { problem: 1 }, { shared: 'problem' }],
])('asking for %s throws', async (_, first, second, options = {}) => {
  const locking = inTransaction(site.core.db, async (transaction) => {
    await lock(transaction, first, options);
    await lock(transaction, second);
  });
  await expect(locking).rejects.toThrow('was asked for after');
});

/** Finishes whatever is waiting and not taken by another. */
async function work(core) {
  const waiting = await core.db.attempt.findMany({ where: { status: 'queued' }, select: { id: true } });
  for (const { id } of waiting) {
    const job = { kind: 'Attempt', id };
    const [loaded, claim] = [await loadWork(core, job), await takeClaim(core, job)];
    if (claim) await finishAttempt(core, claim, evaluationOf(loaded, [50, id % 3 === 0 ? 50 : null]));
  }
}

test('submissions and results that race with edits, test sets and publishing leave the cells of a rebuild', async () => {
  const { core } = site;
  const users = await Promise.all(['d', 'e', 'f', 'g'].map((name) => addUser(core, name)));
  const problems = ['left', 'right'];
  const sets = [];
  for (const slug of problems) sets.push([await addProblem(slug), await addDraft(slug)]);
  await create('race', { problems, rule: 'ioi', hidesProblems: false });
  await create('rival', { problems: problems.toReversed(), hidesProblems: false });
  await inviteEntrants(core, core.admin, 'race', ['d', 'e']);
  const other = await openReader();
  // A deadlock is retried, so only the transactions themselves can tell of one.
  const faults = [];
  for (const { db } of [core, other]) {
    const transact = db.$transaction.bind(db);
    vi.spyOn(db, '$transaction').mockImplementation((...given) =>
      transact(...given).catch((error) => {
        if (!(error instanceof Refusal)) faults.push(error.message);
        throw error;
      }),
    );
  }
  const unlessRefused = (request) => request.catch((error) => expect(error).toBeInstanceOf(Refusal));
  const now = () => new Date(Date.now() + 1).toISOString();
  const organise = [
    () => edit('race', { freezesAt: now() }),
    () => updateEntrant(core, core.admin, 'race', 'd', { startsAt: minutesFromNow(-20) }),
    () => rejudge(core, core.admin, { user: 'e' }),
    async () => {
      await until('publishing', async () => {
        await unlessRefused(edit('race', { endsAt: now() }));
        await work(core);
        await unlessRefused(publishContest(core, core.admin, 'race'));
        return (await getContest(core, null, 'race')).phase === 'published';
      });
    },
    () => rejudge(core, core.admin, { problem: 'left' }),
    () => edit('race', { endsAt: minutesFromNow(50) }),
  ];
  for (const [round, act] of organise.entries()) {
    await Promise.all([
      act(),
      edit('rival', { startsAt: minutesFromNow(-5 - round) }),
      ...sets.map((both) => switchTo(both[(round + 1) % 2])),
      ...users.map(async (user, index) => {
        for (const slug of problems) await unlessRefused(queue(user, slug, 'CE', ['race', 'race', 'rival'][index]));
        await work(index % 2 === 0 ? core : other);
      }),
      sweep(other),
      rows('race', null, {}, other),
    ]);
    expect(await rows('race', null, {}, other)).toEqual(await rows('race', null, {}, { ...core }));
    await expectCellsAsRebuilt('race', 'rival');
  }
  expect(faults).toEqual([]);
  expect([(await rows('race')).length, (await rows('rival')).length]).toEqual([2, 1]);
});
