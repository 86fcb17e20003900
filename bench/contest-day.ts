import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readSettings } from '@podium/core';
import { findDatabase } from '@podium/core/data-folder';
import { withConnection } from '@podium/prisma';
import { Visitor } from '../apps/web/test/visitor.ts';
import { Random } from '../checkers/kit/random.ts';
import { ADMIN_TOKEN, ApiClient, PASSWORD } from '../test/api-client.ts';
import { startPodium } from '../test/podium-process.ts';
import { sumPackage, sumSolution } from '../test/sum-problem.ts';
import { until } from '../test/until.ts';
import { Browsers } from './browsers.ts';
import { type Usage, usageOf } from './usage.ts';

export const USERS = Number(process.env.BENCH_USERS) || 1000;
export const SUBMISSIONS_PER_SECOND = Number(process.env.BENCH_RATE) || 5;
export const OPEN_BOARDS = Math.ceil(USERS / 5);
/** The first is not measured. */
export const [WARM_UP_SUBMISSIONS, SUBMISSIONS] = [0.3, 0.6].map((each) => Math.ceil(each * USERS));
const PROBLEMS = ['first', 'second', 'third'];
const TESTS = 4;
const HOUR_MS = 3_600_000;
const BOARD = '/contests/day/leaderboard';

/** Times in milliseconds, by what was timed, and what the site's processes had used at the start and at the end. */
export interface Day {
  times: Record<string, number[]>;
  usage: [Usage, Usage];
  boardsRead: number;
}

interface Entrant {
  client: ApiClient;
  cookie: string;
}

/** Returns the contest's id and its entrants. */
async function prepare(admin: ApiClient): Promise<[number, Entrant[]]> {
  for (const slug of PROBLEMS) await admin.addProblem(await sumPackage(TESTS, slug));
  const [startsAt, endsAt] = [0, HOUR_MS].map((later) => new Date(Date.now() + later).toISOString());
  const contest = { slug: 'day', title: 'Contest day', rule: 'ioi', startsAt, endsAt, problems: PROBLEMS };
  const { id } = await admin.call<{ id: number }>('/contests', contest);
  const entrants: Entrant[] = [];
  for (let number = 0; number < USERS; number++) {
    const name = `user${number}`;
    const client = await admin.register(name);
    await client.call('/contests/day/entry', {});
    const visitor = new Visitor(admin.url);
    assert.equal((await visitor.post('/login', { name, password: PASSWORD })).status, 303);
    entrants.push({ client, cookie: `podium_session=${visitor.cookies.get('podium_session')}` });
  }
  return [id, entrants];
}

/**
 * Each entrant reads a statement, submits a source that is new to the compiler, and looks at its page; every third also
 * loads the scoreboard. A submission is timed from when it was due, so a site that falls behind cannot hide that.
 */
async function play(browsers: Browsers, entrants: Entrant[], count: number): Promise<Day['times']> {
  const [random, times, start] = [new Random(count), {} as Day['times'], performance.now()];
  const timed = async <Result>(name: string, work: Promise<Result>, since = performance.now()): Promise<Result> => {
    const result = await work;
    times[name] ??= [];
    times[name].push(performance.now() - since);
    return result;
  };
  async function visit(turn: number): Promise<void> {
    const [{ client, cookie }, slug] = [random.pick(entrants), random.pick(PROBLEMS)];
    const { language, source } = sumSolution(random.int(0, TESTS));
    const due = start + (1000 * turn) / SUBMISSIONS_PER_SECOND;
    await sleep(Math.max(0, due - performance.now()));
    const id = await timed(
      'submitting',
      client.submit(slug, { language, source: `${source}// ${count} ${turn}\n` }),
      due,
    );
    await timed('submission page', browsers.read(`/submissions/${id}`, cookie));
    await timed('statement page', browsers.read(`/problems/${slug}`, cookie));
    if (turn % 3 === 0) await timed('scoreboard page', browsers.read(BOARD, cookie));
  }
  await Promise.all(Array.from({ length: count }, (_, turn) => visit(turn)));
  return times;
}

/** Waits for every verdict. The query is plain SQL, which any release's tables answer. */
async function collectWaits(databaseUrl: string, count: number): Promise<Day['times']> {
  const query = async (text: string): Promise<{ verdict: string; wait: number; whole: number }[]> =>
    (await withConnection(databaseUrl, (client) => client.query(text))).rows;
  const isIdle = async (): Promise<boolean> =>
    (await query(`SELECT FROM "Attempt" WHERE status <> 'done'`)).length === 0;
  while (!(await isIdle())) await sleep(500);
  const attempts = await query(`
    SELECT verdict, 1000 * extract(epoch FROM "startedAt" - "createdAt")::float8 AS wait,
      1000 * extract(epoch FROM "finishedAt" - "createdAt")::float8 AS whole
    FROM "Attempt" WHERE "submissionId" IS NOT NULL ORDER BY id DESC LIMIT ${count}`);
  assert.equal(attempts.filter(({ verdict }) => verdict === 'AC' || verdict === 'WA').length, count);
  return { 'queue wait': attempts.map(({ wait }) => wait), 'time to verdict': attempts.map(({ whole }) => whole) };
}

/** A contest on a new `podium up` with its usual settings, driven over HTTP. `command` starts it. */
export async function runDay(command?: string[]): Promise<Day> {
  await using cleanUp = new AsyncDisposableStack();
  const folder = await mkdtemp(join(tmpdir(), 'podium-contest-'));
  cleanUp.defer(() => rm(folder, { recursive: true }));
  const env = {
    PODIUM_DATA_DIR: join(folder, 'data'),
    PODIUM_CACHE_DIR: join(folder, 'cache'),
    PODIUM_ADMIN_TOKEN: ADMIN_TOKEN,
    PODIUM_LOGINS_PER_MINUTE: String(10 * USERS),
  };
  const podium = startPodium(['up', '--port', '0'], env, command);
  cleanUp.defer(async () => void (await podium.signal('SIGTERM')));
  const admin = new ApiClient(await podium.serving());
  const databaseUrl = await until('the database', () => findDatabase(readSettings(env)));
  const browsers = cleanUp.adopt(new Browsers(admin.url), (one) => one.close());
  const [contestId, entrants] = await prepare(admin);

  let boardsRead = 0;
  for (const { cookie } of entrants.slice(0, OPEN_BOARDS)) {
    cleanUp.defer(await browsers.watch({ page: BOARD, topic: `contest:${contestId}`, cookie }, () => boardsRead++));
  }
  await play(browsers, entrants, WARM_UP_SUBMISSIONS);
  await collectWaits(databaseUrl, WARM_UP_SUBMISSIONS);
  const before = usageOf(podium.pid);
  boardsRead = 0;
  const times = { ...(await play(browsers, entrants, SUBMISSIONS)), ...(await collectWaits(databaseUrl, SUBMISSIONS)) };
  return { times, usage: [before, usageOf(podium.pid)], boardsRead };
}
