import { afterAll, beforeAll, expect, test } from 'vitest';
import { inTransaction } from '../src/database.ts';
import {
  failClaim,
  finishAttempt,
  finishPreparation,
  getSubmission,
  listSubmissions,
  loadWork,
  openProblemLeaderboard,
  publishTestSet,
  rejudge,
  releaseClaim,
  renewClaim,
  reportResults,
  submit,
  sweep,
  systemStatus,
  takeClaim,
} from '../src/index.ts';
import { addDraft } from '../src/test-sets/drafts.ts';
import { dictate, evaluationOf, judgeDictated, submitDictated } from './dictated.ts';
import { addUser, eventsDuring, openTestCore } from './harness.ts';
import { addTinyDraft, addTinyProblem, sumTests, tinyTestSet } from './tiny-problems.ts';

let core;
let made = 0;
beforeAll(async () => {
  core = await openTestCore({ maxPendingSubmissions: 20 });
});
afterAll(() => core.close());

async function fresh() {
  await judgeDictated(core);
  const slug = `sum-${made++}`;
  const testSetId = await addTinyProblem(core, slug, await tinyTestSet(core, sumTests(2)));
  return { slug, testSetId, user: await addUser(core, `user-${slug}`) };
}

const currentAttempt = (id) => core.db.attempt.findFirstOrThrow({ where: { currentOf: { id } } });
const jobOf = async (id) => ({ kind: 'Attempt', id: (await currentAttempt(id)).id });
const scores = async (slug) => (await openProblemLeaderboard(core, null, slug)).ranking.rows.map(({ score }) => score);

test.each([
  ['blank', { language: 'c', source: '\ufeff \r\n' }, 'invalid', 'The source is empty.'],
  ['too large', { language: 'c', source: 'x'.repeat(50_001) }, 'too-large', 'is 50,001 bytes'],
  ['in an unknown language', { language: 'cobol', source: 'x' }, 'invalid', '"cobol" is not on offer'],
  ['in a file of no known kind', { fileName: 'a.txt', source: 'x' }, 'invalid', 'cannot be told from its name'],
])('a source that is %s is refused, and nothing is stored', async (_, input, kind, words) => {
  const { slug, user } = await fresh();
  await expect(submit(core, user, slug, input)).rejects.toMatchObject({
    kind,
    message: expect.stringContaining(words),
  });
  expect((await listSubmissions(core, user, { limit: 5, problem: slug })).items).toEqual([]);
});

test('one Idempotency-Key makes one submission, however many requests race', async () => {
  const { slug, user } = await fresh();
  const input = { language: 'c', source: '"CE"', idempotencyKey: 'once' };
  const replies = await Promise.all([1, 2, 3, 4].map(() => submit(core, user, slug, input)));
  expect(new Set(replies.map(({ id }) => id)).size).toBe(1);
  await expect(submit(core, user, slug, { ...input, source: 'other' })).rejects.toMatchObject({ kind: 'conflict' });
});

test('a late or repeated result changes nothing', async () => {
  const { slug, user } = await fresh();
  const id = await submitDictated(core, user, slug, 'CE');
  const job = await jobOf(id);
  const work = await loadWork(core, job);
  const late = await takeClaim(core, job);
  expect(await takeClaim(core, job)).toBeNull();
  await core.db.attempt.update({ where: { id: job.id }, data: { leaseEndsAt: new Date(0) } });
  await sweep(core);
  const holder = await takeClaim(core, job);

  const stale = evaluationOf(work, [50, 50]);
  await reportResults(core, late, work, stale.tests);
  expect([await renewClaim(core, late), await finishAttempt(core, late, stale)]).toEqual([false, false]);
  expect(await getSubmission(core, user, id)).toMatchObject({ status: 'judging', tests: [] });
  expect(await finishAttempt(core, holder, evaluationOf(work, [50, null]))).toBe(true);
  expect(await finishAttempt(core, holder, stale)).toBe(false);
  expect(await getSubmission(core, user, id)).toMatchObject({ status: 'done', verdict: 'WA', score: '50' });
  expect(await scores(slug)).toEqual(['50']);
});

test('work that fails three times becomes JE for the admin to see; a release is not a try', async () => {
  const { slug, user } = await fresh();
  const id = await submitDictated(core, user, slug, 'CE');
  const job = await jobOf(id);
  await releaseClaim(core, await takeClaim(core, job));
  const lanes = [];
  for (const reason of ['one', 'two', 'three']) {
    lanes.push((await currentAttempt(id)).lane);
    if (reason === 'three') expect(await takeClaim(core, job, 'live')).toBeNull();
    await failClaim(core, await takeClaim(core, job), reason);
  }
  expect(lanes).toEqual(['live', 'live', 'suspect']);
  expect(await getSubmission(core, user, id)).toMatchObject({ status: 'done', verdict: 'JE', score: null });
  const { judgeErrors } = await systemStatus(core, core.admin);
  expect(judgeErrors).toMatchObject([{ submissionId: id, message: 'The judge gave up after 3 tries. three' }]);
});

test("one user's pile of submissions waits behind another's first, and has a limit", async () => {
  const { slug, user } = await fresh();
  const pile = [];
  for (let count = 0; count < 20; count++) pile.push(await submitDictated(core, user, slug, 'CE'));
  await expect(submitDictated(core, user, slug, 'CE')).rejects.toMatchObject({ kind: 'too-many' });
  const other = await submitDictated(core, await addUser(core, 'other'), slug, 'CE');
  expect((await getSubmission(core, null, other)).queuePlace).toBe(2);
  expect((await getSubmission(core, null, pile[19])).queuePlace).toBe(21);
  await dictate(core, (await jobOf(pile[0])).id, () => 'CE');
  expect((await currentAttempt(pile[1])).lane).toBe('live');
});

test('a rejudge leaves the old result standing until the new one exists, and a judge error never replaces it', async () => {
  const { slug, user } = await fresh();
  const id = await submitDictated(core, user, slug, [50, 50]);
  await judgeDictated(core);
  expect(await rejudge(core, core.admin, { submission: id })).toEqual({ total: 1, done: 0 });
  expect(await scores(slug)).toEqual(['100']);
  await dictate(core, (await jobOf(id)).id, () => 'JE');
  expect(await scores(slug)).toEqual(['100']);
  await rejudge(core, core.admin, { user: user.name });
  await dictate(core, (await jobOf(id)).id, () => [null, 50]);
  expect(await scores(slug)).toEqual(['50']);
  await expect(rejudge(core, user, { submission: id })).rejects.toMatchObject({ kind: 'forbidden' });
});

test('publishing misses no submission that races it, and going back judges nothing again', async () => {
  const { slug, testSetId, user } = await fresh();
  const first = await submitDictated(core, user, slug, [50, null]);
  await judgeDictated(core);
  const draft = await addTinyDraft(core, slug, await tinyTestSet(core, sumTests(1)));
  const racers = await Promise.all([1, 2, 3, 4, 5, 6].map((index) => addUser(core, `racer-${index}`)));
  const racing = racers.map((racer) => submitDictated(core, racer, slug, 'CE'));
  await Promise.all([publishTestSet(core, core.admin, draft), ...racing]);
  expect(await scores(slug)).toEqual([]);
  for (const id of [first, ...(await Promise.all(racing))]) expect((await currentAttempt(id)).testSetId).toBe(draft);
  await judgeDictated(core);

  await publishTestSet(core, core.admin, testSetId);
  expect(await getSubmission(core, user, first)).toMatchObject({ status: 'done', verdict: 'WA', testSetId });
  expect(await scores(slug)).toEqual(['50']);
});

test.each([
  { asked: [0, 1], ready: [0, 1] },
  { asked: [0, 1], ready: [1, 0] },
  { asked: [1, 0], ready: [0, 1] },
  { asked: [1, 0], ready: [1, 0] },
])('of sets published while preparing, the last asked for stays: $asked, ready as $ready', async ({ asked, ready }) => {
  const { slug } = await fresh();
  const problem = () => core.db.problem.findUniqueOrThrow({ where: { slug } });
  const [{ id }, testSet] = [await problem(), await tinyTestSet(core, sumTests(1))];
  const draft = () => inTransaction(core.db, (db) => addDraft(db, id, { origin: '', recipe: testSet }));
  const drafts = [await draft(), await draft()];
  for (const index of asked) await publishTestSet(core, core.admin, drafts[index].id);
  for (const index of ready) {
    await finishPreparation(core, await takeClaim(core, drafts[index]), { testSet, warnings: [] });
  }
  expect((await problem()).publishedTestSetId).toBe(drafts[asked[1]].id);
});

test('a submission has an event whenever its current attempt is replaced', async () => {
  const { slug, testSetId, user } = await fresh();
  const id = await submitDictated(core, user, slug, [50, 50]);
  const draft = await addTinyDraft(core, slug, await tinyTestSet(core, sumTests(1)));
  const changes = [
    () => rejudge(core, core.admin, { problem: slug }),
    () => publishTestSet(core, core.admin, draft),
    () => publishTestSet(core, core.admin, testSetId),
  ];
  for (const change of changes) {
    await judgeDictated(core);
    expect(await eventsDuring(core, `submission:${id}`, change)).toBe(1);
  }
});

test("a source and its messages are its author's and the admins'", async () => {
  const { slug, user } = await fresh();
  const id = await submitDictated(core, user, slug, [50, null]);
  await judgeDictated(core);
  const seenBy = async (viewer) => {
    const { source, tests } = await getSubmission(core, viewer, id);
    return [source, tests[2].message, tests[2].juryMessage];
  };
  expect(await seenBy(null)).toEqual([null, '', '']);
  expect(await seenBy(await addUser(core, 'onlooker'))).toEqual([null, '', '']);
  expect(await seenBy(user)).toEqual(['[50,null]', '', '']);
  expect(await seenBy(core.admin)).toEqual(['[50,null]', 'seen in 2', 'jury']);
});

test("a problem may show its checker's messages on secret tests to their authors", async () => {
  await addTinyProblem(core, 'telling', await tinyTestSet(core, sumTests(1), { showsSecretMessages: true }));
  const user = await addUser(core, 'told');
  const id = await submitDictated(core, user, 'telling', [null]);
  await judgeDictated(core);
  const messageFor = async (viewer) => (await getSubmission(core, viewer, id)).tests[1].message;
  expect([await messageFor(user), await messageFor(null)]).toEqual(['seen in 1', '']);
});

test.each([
  ['models', (db, id) => db.user.update({ where: { id }, data: { disabled: true } })],
  ['raw SQL', (db, id) => db.$executeRaw`UPDATE "User" SET disabled = true WHERE id = ${id}`],
])('two transactions that deadlock through %s both commit in the end', async (how, lock) => {
  const users = [await addUser(core, `first by ${how}`), await addUser(core, `second by ${how}`)];
  const holding = users.map(() => Promise.withResolvers());
  let runs = 0;
  const crossing = (mine) =>
    inTransaction(core.db, async (db) => {
      runs++;
      await lock(db, users[mine].id);
      holding[mine].resolve();
      await holding[1 - mine].promise;
      await lock(db, users[1 - mine].id);
    });
  await Promise.all([crossing(0), crossing(1)]);
  expect(runs).toBeGreaterThan(2);
});
