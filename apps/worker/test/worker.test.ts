import { rm } from 'node:fs/promises';
import {
  announceWorker,
  getSubmission,
  getTrial,
  loadBuiltInProblems,
  openProblemLeaderboard,
  pageLeaderboard,
  rejudge,
  startTrial,
  submit,
} from '@podium/core';
import { openJudge } from '@podium/judge';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { addUser, judged, openTestCore, whenReady } from '../../../core/test/harness.ts';
import { addTinyProblem, SUM_IN_C, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { inCi, needs } from '../../../test/needs.ts';
import { startRedis } from '../../../test/redis.ts';
import { startWorker } from '../src/index.ts';

const PATIENCE = { timeout: 100_000, interval: 50 };
const c = (body) => ({
  language: 'c',
  source: `#include <stdio.h>\n#include <unistd.h>\nint main(void) { ${body} }\n`,
});
const SUM = { language: 'c', source: SUM_IN_C };
const SLOW_SUM = c('long a, b; scanf("%ld %ld", &a, &b); usleep(300000); printf("%ld\\n", a + b);');

describe.each(needs('redis-server') ? ['postgres', 'redis'] : ['postgres'])('on the %s queue', (backend) => {
  let redis;
  let core;
  let user;
  beforeAll(async () => {
    redis = backend === 'redis' ? await startRedis() : undefined;
    core = await openTestCore({ redisUrl: redis?.url, slots: 1, leaseMs: 8000 });
    user = await addUser(core, 'contestant');
    await addTinyProblem(core, 'sum', await tinyTestSet(core, sumTests(4)));
  });
  afterAll(async () => {
    await core.close();
    await redis?.stop();
  });

  async function work(judge?) {
    const worker = await startWorker(core, judge);
    onTestFinished(() => worker.close());
    return worker;
  }
  const send = async (input, slug = 'sum', from = user) => (await submit(core, from, slug, input)).id;
  const verdictOf = async (input) => judged(core, user, await send(input));

  test('submissions get their verdicts and points', async () => {
    await work();
    const [right, half, broken, crashed] = await Promise.all([
      verdictOf(SUM),
      verdictOf({ fileName: 'half.py', source: 'a, b = map(int, input().split())\nprint(a + b if a < 3 else 0)' }),
      verdictOf(c('no such thing')),
      verdictOf(c('fputc(0, stderr); return 3;')),
    ]);
    expect(right).toMatchObject({ verdict: 'AC', score: '100' });
    expect(right.tests.map(({ name }) => name)).toEqual(['sample/1', '1', '2', '3', '4']);
    expect(half).toMatchObject({ verdict: 'WA', score: '50', language: 'python' });
    expect(broken).toMatchObject({ verdict: 'CE', compileMessage: expect.stringContaining('error'), tests: [] });
    expect(crashed).toMatchObject({ verdict: 'RE', score: '0' });
    expect(crashed.tests[0].sample).toEqual({ input: '0 3\n', output: '', answer: '3\n' });
  });

  test('results appear test by test', async () => {
    await work();
    const id = await send(SLOW_SUM);
    const counts = new Set();
    await core.events.waitFor(`submission:${id}`, async () => {
      const { status, tests } = await getSubmission(core, user, id);
      if (status === 'judging') counts.add(tests.length);
      return status === 'done' || null;
    });
    expect([...counts].some((count) => count > 0 && count < 5)).toBe(true);
  });

  test('a trial runs on the samples or on my input, and is no submission', async () => {
    await work();
    const before = await core.db.submission.count();
    const run = async (input) => {
      const { id } = await startTrial(core, user, 'sum', { ...SUM, input });
      await vi.waitUntil(async () => (await getTrial(core, user, id)).status === 'done', PATIENCE);
      return (await getTrial(core, user, id)).runs;
    };
    expect(await run(undefined)).toMatchObject([{ verdict: 'AC', output: '3\n', answer: '3\n' }]);
    expect(await run('20\r\n22')).toMatchObject([{ input: '20\n22\n', output: '42\n', answer: null }]);
    expect(await core.db.submission.count()).toBe(before);
  });

  test('an attempt that the queue never heard of is judged all the same', async () => {
    const lost = vi.spyOn(core.queue, 'send').mockResolvedValueOnce();
    const id = await send(SUM);
    lost.mockRestore();
    await work();
    expect((await judged(core, user, id)).verdict).toBe('AC');
  });

  test("a newcomer's first submission overtakes a pile of submissions and a rejudge", async () => {
    const newcomer = await addUser(core, 'newcomer');
    await rejudge(core, core.admin, { problem: 'sum' });
    const pile = [];
    for (let count = 0; count < 12; count++) pile.push(await send(SUM));
    const first = await send(SUM, 'sum', newcomer);
    await work();
    await vi.waitUntil(
      async () => (await core.db.attempt.count({ where: { status: { not: 'done' } } })) === 0,
      PATIENCE,
    );
    const finished = await core.db.attempt.findMany({
      where: { submissionId: { gte: pile[0] } },
      orderBy: { finishedAt: 'asc' },
    });
    expect(finished.findIndex(({ submissionId }) => submissionId === first)).toBeLessThan(4);
  });

  test('a worker leaves a language that it lacks to another', async () => {
    const id = await send({ language: 'python', source: 'print(sum(map(int, input().split())))' });
    const judge = await openJudge({ store: core.blobs, slots: 1 });
    await work(Object.assign(judge, { languages: async () => ['c'] }));
    await verdictOf(SUM);
    expect((await getSubmission(core, user, id)).status).toBe('queued');
    await work();
    expect((await judged(core, user, id)).verdict).toBe('AC');
  });

  test('a language that no worker has is a judge error in the end', async () => {
    await core.db.worker.deleteMany();
    const id = await send(SUM);
    await core.db.submission.update({ where: { id }, data: { language: 'rust' } });
    await core.db.attempt.updateMany({ where: { submissionId: id }, data: { createdAt: new Date(0) } });
    const judge = await openJudge({ store: core.blobs, slots: 1 });
    await announceWorker(core, { id: 'another', host: '', slots: 1, languages: ['c'], workloadMs: null });
    await work(Object.assign(judge, { languages: async () => ['c'] }));
    const submission = await judged(core, user, id);
    expect(submission).toMatchObject({ verdict: 'JE', compileMessage: expect.stringContaining('No worker has rust') });
    await core.db.worker.deleteMany({ where: { id: 'another' } });
  });

  test('a worker that stops finishes the submission in hand', async () => {
    const worker = await startWorker(core);
    const id = await send(SLOW_SUM);
    await vi.waitUntil(async () => (await getSubmission(core, user, id)).status !== 'queued', PATIENCE);
    await worker.close();
    expect(await getSubmission(core, user, id)).toMatchObject({ status: 'done', verdict: 'AC' });
  });

  test('a missing test file is a judge error, and never a wrong answer', async () => {
    const testSet = await tinyTestSet(core, [{ input: '7 7\n', answer: '14\n' }]);
    await addTinyProblem(core, 'damaged', testSet);
    await rm(await core.blobs.path(testSet.tests[0].answer));
    await work();
    const submission = await judged(core, user, await send(SUM, 'damaged'));
    expect(submission).toMatchObject({
      verdict: 'JE',
      score: null,
      compileMessage: expect.stringContaining('is missing'),
    });
  });

  const preparing = test.runIf(backend === 'postgres' || inCi('a built-in problem on Redis'));
  preparing('a built-in problem is prepared once, and gets its reference mark', async () => {
    await work();
    await loadBuiltInProblems(core, ['track']);
    await whenReady(core, 'track');
    await loadBuiltInProblems(core, ['track']);
    expect(await core.db.testSet.count({ where: { problem: { slug: 'track' } } })).toBe(1);
    const mark = async () =>
      pageLeaderboard(await openProblemLeaderboard(core, null, 'track'), null, { limit: 1 }).reference;
    expect(await vi.waitUntil(mark, PATIENCE)).toEqual({ score: '100', after: 0 });
  });
});
