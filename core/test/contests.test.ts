import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  accountsCsv,
  announce,
  answerQuestion,
  askQuestion,
  contestInput,
  createContest,
  finishAttempt,
  getContest,
  getProblem,
  getSubmission,
  inviteEntrants,
  listMessages,
  listSubmissions,
  loadWork,
  openContestLeaderboard,
  openProblemLeaderboard,
  publishContest,
  publishTestSet,
  rejudge,
  reportResults,
  startFinalRun,
  sweep,
  takeClaim,
  updateContest,
} from '../src/index.ts';
import { minutesFromNow, passMinutes } from './contest-clock.ts';
import { dictate, evaluationOf, judgeDictated, submitDictated } from './dictated.ts';
import { addUser, eventsDuring, openTestCore } from './harness.ts';
import { addTinyDraft, addTinyProblem, sumTests, tinyTestSet } from './tiny-problems.ts';

let core;
let a;
let b;
beforeAll(async () => {
  core = await openTestCore();
  [a, b] = [await addUser(core, 'a'), await addUser(core, 'b')];
});
afterAll(() => core.close());

const inputOf = (slug, fields) =>
  contestInput.parse({
    slug,
    title: slug,
    startsAt: minutesFromNow(-0.5),
    endsAt: minutesFromNow(100),
    problems: [slug],
    ...fields,
  });
const create = (slug, fields) => createContest(core, core.admin, inputOf(slug, fields));
const rows = async (slug, viewer = null, query = {}) =>
  (await openContestLeaderboard(core, viewer, slug, query)).ranking.rows;
const refused = (promise, kind) => expect(promise).rejects.toMatchObject({ kind });
const addSum = async (slug) => addTinyProblem(core, slug, await tinyTestSet(core, sumTests(2)));
const ROLES = ['open', 'provisional', 'final'].map((role) => ({ input: `${role}\n`, role }));
const addChallenge = async (slug, rules = {}) =>
  addTinyProblem(core, slug, await tinyTestSet(core, ROLES, { kind: 'challenge', ...rules }));

async function send(user, slug, dictation) {
  const id = await submitDictated(core, user, slug, dictation);
  await judgeDictated(core);
  return id;
}

test('ICPC rules count penalty time, and a freeze hides results until the admin publishes', async () => {
  await addSum('icpc');
  await create('icpc', { rule: 'icpc', freezesAt: minutesFromNow(60) });
  await send(a, 'icpc', [50, null]);
  await send(a, 'icpc', 'CE');
  await passMinutes(core, 'icpc', 55);
  await send(a, 'icpc', [50, 50]);
  await send(a, 'icpc', [null, null]);
  await passMinutes(core, 'icpc', 10);
  const frozen = await send(b, 'icpc', [50, 50]);
  await send(b, 'icpc', [50, 50]);

  const shown = [
    { user: 'a', score: '1', penaltyMinutes: 75, cells: [{ tries: 2, solvedMinute: 55 }] },
    { user: 'b', score: '0', cells: [{ score: null, tries: 0, pending: 2 }] },
  ];
  expect(await rows('icpc')).toMatchObject(shown);
  expect(await rows('icpc', a, { unfrozen: 'true' })).toMatchObject(shown);
  expect((await rows('icpc', core.admin, { unfrozen: 'true' }))[0]).toMatchObject({ user: 'b', penaltyMinutes: 65 });
  expect((await getSubmission(core, b, frozen)).verdict).toBe('AC');
  await refused(getSubmission(core, a, frozen), 'not-found');
  await refused(openProblemLeaderboard(core, a, 'icpc'), 'conflict');
  expect(await getProblem(core, a, 'icpc')).toMatchObject({ entrants: 0, bestScore: null });
  await refused(publishContest(core, core.admin, 'icpc'), 'conflict');

  await passMinutes(core, 'icpc', 60);
  await sweep(core);
  await refused(send(a, 'icpc', 'CE'), 'conflict');
  expect(await rows('icpc')).toMatchObject(shown);
  await publishContest(core, core.admin, 'icpc');
  expect((await rows('icpc')).map(({ user }) => user)).toEqual(['b', 'a']);
  expect((await openProblemLeaderboard(core, null, 'icpc')).ranking.rows).toHaveLength(2);

  await publishTestSet(core, core.admin, await addTinyDraft(core, 'icpc', await tinyTestSet(core, sumTests(1))));
  await send(await addUser(core, 'late'), 'icpc', [100]);
  expect(await rows('icpc')).toMatchObject([{ penaltyMinutes: 65 }, { penaltyMinutes: 75 }]);
});

test('IOI rules take the best of each subtask, and the contest publishes itself', async () => {
  const testSet = await tinyTestSet(core, sumTests(2));
  testSet.root.members = ['1', '2'].map((name) => ({
    ...testSet.root,
    name: `subtask${name}`,
    members: [name],
    points: '50',
  }));
  await addTinyProblem(core, 'ioi', testSet);
  await create('ioi', { rule: 'ioi' });
  await send(b, 'ioi', [50, null]);
  await send(a, 'ioi', [50, null]);
  await send(a, 'ioi', [null, 50]);
  expect(await rows('ioi')).toMatchObject([
    { user: 'a', score: '100' },
    { user: 'b', score: '50' },
  ]);
  await passMinutes(core, 'ioi', 101);
  await sweep(core);
  expect((await getContest(core, null, 'ioi')).phase).toBe('published');
});

test.each([
  ['best', '7'],
  ['last', '9'],
  ['last_positive', '8'],
])('a final run on the %s submission stays private until it is published', async (finalChoice, finalScore) => {
  const slug = `final-${finalChoice}`;
  await addChallenge(slug);
  const practice = await send(a, slug, [1, 1, 1]);
  await create(slug, { rule: 'challenge', finalChoice });
  await refused(getSubmission(core, a, practice), 'not-found');
  const ids = [];
  for (const dictation of [[5, 5, 7], [1, 1, 8], [0, 0, 9], 'CE']) ids.push(await send(a, slug, dictation));
  const { score, tests } = await getSubmission(core, a, ids[0]);
  expect([score, tests.map(({ message }) => message)]).toEqual(['10', ['seen in 1', '']]);
  await refused(startFinalRun(core, core.admin, slug), 'conflict');

  await passMinutes(core, slug, 101);
  await refused(publishContest(core, core.admin, slug), 'conflict');
  await startFinalRun(core, core.admin, slug);
  await refused(publishContest(core, core.admin, slug), 'conflict');
  await judgeDictated(core);
  await startFinalRun(core, core.admin, slug);
  expect((await getContest(core, core.admin, slug)).finalRun).toEqual({ total: 1, done: 1, errors: 0 });
  const finals = async () =>
    (await Promise.all(ids.map((id) => getSubmission(core, a, id)))).flatMap(({ final }) => final?.score ?? []);
  expect(await finals()).toEqual([]);
  expect(await rows(slug, a)).toMatchObject([{ score: '10' }]);
  await refused(rows(slug, a, { scope: 'final' }), 'forbidden');

  await publishContest(core, core.admin, slug);
  expect(await finals()).toEqual([finalScore]);
  expect(await rows(slug)).toMatchObject([{ score: finalScore }]);
  expect((await getSubmission(core, b, await send(b, slug, [1, 2, 3]))).score).toBe('6');
});

test('a final run counts the provisional tests too, where the problem says so', async () => {
  await addChallenge('whole', { finalRunCountsAll: true });
  await create('whole', { rule: 'challenge' });
  await send(a, 'whole', [1, 20, 300]);
  await passMinutes(core, 'whole', 101);
  await startFinalRun(core, core.admin, 'whole');
  await judgeDictated(core);
  expect(await rows('whole', core.admin, { scope: 'final' })).toMatchObject([{ score: '321' }]);
});

test('problems are hidden before the start and from the uninvited, and entrants wait between submissions', async () => {
  await addSum('invited');
  await create('invited', { rule: 'icpc', entry: 'invited', startsAt: minutesFromNow(5), submitWaitSeconds: 300 });
  await refused(inviteEntrants(core, core.admin, 'invited', ['A', 'nobody']), 'invalid');
  await inviteEntrants(core, core.admin, 'invited', ['A']);
  await refused(getProblem(core, a, 'invited'), 'not-found');
  expect((await getContest(core, a, 'invited')).problems).toBeNull();
  await passMinutes(core, 'invited', 6);
  await refused(getProblem(core, b, 'invited'), 'not-found');
  await refused(rows('invited', b), 'forbidden');
  await send(a, 'invited', 'CE');
  await refused(send(a, 'invited', 'CE'), 'too-many');
  await passMinutes(core, 'invited', 5);
  await send(a, 'invited', 'CE');
  await send(core.admin, 'invited', [50, 50]);
  expect((await rows('invited', a)).map(({ user }) => user)).toEqual(['a']);
  expect((await listSubmissions(core, b, { limit: 9, problem: 'invited' })).items).toEqual([]);
});

test('a question is private until its answer is shared', async () => {
  await addSum('talk');
  await create('talk', { rule: 'ioi' });
  await refused(askQuestion(core, a, 'talk', { question: 'Why?' }), 'forbidden');
  await inviteEntrants(core, core.admin, 'talk', ['a']);
  const { id } = await askQuestion(core, a, 'talk', { question: 'Why?' });
  await announce(core, core.admin, 'talk', { text: 'Welcome.' });
  expect(await listMessages(core, b, 'talk')).toMatchObject({
    announcements: [{ text: 'Welcome.' }],
    clarifications: [],
  });
  await answerQuestion(core, core.admin, 'talk', id, { answer: 'Because.', shared: true });
  expect((await listMessages(core, b, 'talk')).clarifications).toMatchObject([{ asker: null, answer: 'Because.' }]);
});

test('a contest that could not be played fairly is refused by cause', async () => {
  await addSum('plain');
  await addChallenge('open-ended');
  await expect(create('plain', { rule: 'challenge' })).rejects.toThrow('no open or provisional tests');
  await expect(create('open-ended', { rule: 'ioi' })).rejects.toThrow('IOI rules need points');
  await expect(create('plain', { rule: 'icpc', endsAt: minutesFromNow(-9) })).rejects.toThrow('end after it starts');
  await create('plain', { rule: 'icpc' });
  await send(a, 'plain', 'CE');
  await expect(updateContest(core, core.admin, 'plain', inputOf('plain', { rule: 'ioi' }))).rejects.toThrow(
    'rule cannot change',
  );
  await create('open-ended', { rule: 'challenge' });
  const allFinal = await tinyTestSet(core, [{ input: '1\n' }], { kind: 'challenge' });
  await refused(publishTestSet(core, core.admin, await addTinyDraft(core, 'open-ended', allFinal)), 'conflict');
});

test('a judge error keeps a contest from publishing itself, and is shown to the admin', async () => {
  await addSum('faulty');
  await create('faulty', { rule: 'icpc' });
  const id = await send(a, 'faulty', 'JE');
  await passMinutes(core, 'faulty', 101);
  await sweep(core);
  expect(await getContest(core, core.admin, 'faulty')).toMatchObject({ phase: 'ended', judgeErrors: 1 });
  expect((await getContest(core, a, 'faulty')).judgeErrors).toBeNull();
  await rejudge(core, core.admin, { submission: id });
  const attempt = await core.db.attempt.findFirstOrThrow({ where: { currentOf: { id } } });
  await dictate(core, attempt.id, () => [50, 50]);
  await sweep(core);
  expect(await getContest(core, core.admin, 'faulty')).toMatchObject({ phase: 'published', judgeErrors: 0 });
});

test('a mistyped date cannot make a contest over before it has begun, which would give its problems away', async () => {
  await addSum('mistyped');
  const past = { rule: 'icpc', startsAt: minutesFromNow(-200), endsAt: minutesFromNow(-100) };
  await expect(create('mistyped', past)).rejects.toThrow('already over');
  await create('mistyped', { rule: 'icpc', startsAt: minutesFromNow(50) });
  await expect(updateContest(core, core.admin, 'mistyped', inputOf('mistyped', past))).rejects.toThrow('already over');
});

test('an IOI contest cannot be given a challenge by way of a new test set', async () => {
  await addSum('swapped');
  await create('swapped', { rule: 'ioi' });
  const draft = await addTinyDraft(core, 'swapped', await tinyTestSet(core, ROLES, { kind: 'challenge' }));
  await expect(publishTestSet(core, core.admin, draft)).rejects.toThrow('IOI rules need points');
});

test('the tests of a final run make no events, and a settled submission is not rejudged', async () => {
  await addChallenge('silent');
  await create('silent', { rule: 'challenge' });
  const id = await send(a, 'silent', [1, 2, 3]);
  await passMinutes(core, 'silent', 101);
  await startFinalRun(core, core.admin, 'silent');
  const attempt = await core.db.attempt.findFirstOrThrow({ where: { submissionId: id, scope: 'final' } });
  const job = { kind: 'Attempt', id: attempt.id } as const;
  const [work, claim] = [await loadWork(core, job), await takeClaim(core, job)];
  const evaluation = evaluationOf(work, [1, 2, 3]);
  expect(await eventsDuring(core, `submission:${id}`, () => reportResults(core, claim, work, evaluation.tests))).toBe(
    0,
  );
  await finishAttempt(core, claim, evaluation);
  await publishContest(core, core.admin, 'silent');
  await expect(rejudge(core, core.admin, { submission: id })).rejects.toThrow('No submission that can be judged again');
});

test('a made-up password is in the file of passwords as it must be typed', () => {
  const csv = accountsCsv([{ name: '007', created: true, password: '7abc-defg-hjkm-npqr' }]);
  expect(csv).toContain("'007,7abc-defg-hjkm-npqr\r\n");
});
