import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Core, openCore, openSession, readSettings } from '@podium/core';
import { findDatabase } from '@podium/core/data-folder';
import { Random } from '../checkers/kit/random.ts';
import { ADMIN_TOKEN, ApiClient } from '../test/api-client.ts';
import { startPodium } from '../test/podium-process.ts';
import { sumPackage, sumSolution } from '../test/sum-problem.ts';
import { until } from '../test/until.ts';
import { type Usage, usageOf } from './usage.ts';

export const SUBMISSIONS_PER_USER = 5;
export const SUBMISSIONS_PER_SECOND = Number(process.env.BENCH_RATE) || 20;
/** One page is viewed for every so many submissions. */
const SUBMISSIONS_PER_PAGE = 2;
const MOST_IN_FLIGHT = 50;
const PROBLEMS = ['first', 'second', 'third'];
const TESTS = 4;
const HOUR_MS = 3_600_000;
const SAMPLE_EVERY_MS = 5000;

/** Times in milliseconds, by what was timed, and what the site's processes had used at the start and as it went on. */
export interface Day {
  times: Record<string, number[]>;
  usage: Usage[];
}

interface Entrant {
  client: ApiClient;
  cookie: string;
}

async function prepare(admin: ApiClient, core: Core, users: number): Promise<Entrant[]> {
  for (const slug of PROBLEMS) await admin.addProblem(await sumPackage(TESTS, slug));
  // Each program is compiled here, once, so that the run measures Podium and not the compiler.
  for (let passes = 0; passes <= TESTS; passes++) await admin.judge(PROBLEMS[0], sumSolution(passes));
  const [startsAt, endsAt] = [0, HOUR_MS].map((later) => new Date(Date.now() + later).toISOString());
  await admin.call('/contests', {
    slug: 'day',
    title: 'Contest day',
    rule: 'ioi',
    startsAt,
    endsAt,
    problems: PROBLEMS,
  });
  const entrants: Entrant[] = [];
  for (let number = 0; number < users; number++) {
    const name = `user${number}`;
    const client = await admin.register(name);
    await client.call('/contests/day/entry', {});
    const { secret } = await openSession(core, await core.db.user.findUniqueOrThrow({ where: { nameKey: name } }));
    entrants.push({ client, cookie: `podium_session=${secret}` });
  }
  return entrants;
}

/** Each submission is timed from when it was due, so a site that falls behind cannot hide that by slowing the senders. */
async function play(entrants: Entrant[], times: Day['times']): Promise<void> {
  const random = new Random(entrants.length);
  const start = performance.now();
  const record = (name: string, since: number): void => {
    times[name] ??= [];
    times[name].push(performance.now() - since);
  };
  async function visit(turn: number): Promise<void> {
    const { client, cookie } = random.pick(entrants);
    const [slug, passes, kind] = [random.pick(PROBLEMS), random.int(0, TESTS), random.below(3)];
    const due = start + (1000 * turn) / SUBMISSIONS_PER_SECOND;
    await sleep(Math.max(0, due - performance.now()));
    const id = await client.submit(slug, sumSolution(passes));
    record('submitting', due);
    if (turn % SUBMISSIONS_PER_PAGE !== 0) return;
    const [name, path] = [
      ['scoreboard page', '/contests/day/leaderboard'],
      ['statement page', `/problems/${slug}`],
      ['submission page', `/submissions/${id}`],
    ][kind];
    const asked = performance.now();
    const response = await fetch(client.url + path, { headers: { cookie }, redirect: 'error' });
    assert.equal(response.status, 200, await response.text());
    record(name, asked);
  }
  const turns = Array(entrants.length * SUBMISSIONS_PER_USER).keys();
  await Readable.from(turns).forEach(visit, { concurrency: MOST_IN_FLIGHT });
}

async function collectWaits(core: Core, expected: number, times: Day['times']): Promise<void> {
  const unfinished = { where: { status: { not: 'done' as const } } };
  await until('the queue to empty', async () => !(await core.db.attempt.findFirst(unfinished)), HOUR_MS);
  const attempts = await core.db.attempt.findMany({
    where: { submission: { contestId: { not: null } }, verdict: { in: ['AC', 'WA'] } },
  });
  assert.equal(attempts.length, expected);
  times['queue wait'] = attempts.map(({ createdAt, startedAt }) => Number(startedAt) - Number(createdAt));
  times['time to verdict'] = attempts.map(({ createdAt, finishedAt }) => Number(finishedAt) - Number(createdAt));
}

/** A contest on a new `podium up` with its usual settings, driven over HTTP. */
export async function runDay(users: number): Promise<Day> {
  const dataDir = await mkdtemp(join(tmpdir(), 'podium-contest-'));
  const env = { PODIUM_DATA_DIR: dataDir, PODIUM_ADMIN_TOKEN: ADMIN_TOKEN };
  const podium = startPodium(['up', '--port', '0'], env);
  const admin = new ApiClient(await podium.serving());
  const settings = readSettings(env);
  const core = await openCore({ ...settings, databaseUrl: await findDatabase(settings) });
  let sampling: NodeJS.Timeout | undefined;
  try {
    const entrants = await prepare(admin, core, users);
    const day: Day = { times: {}, usage: [usageOf(podium.pid)] };
    sampling = setInterval(() => day.usage.push(usageOf(podium.pid)), SAMPLE_EVERY_MS);
    await play(entrants, day.times);
    await collectWaits(core, users * SUBMISSIONS_PER_USER, day.times);
    day.usage.push(usageOf(podium.pid));
    return day;
  } finally {
    clearInterval(sampling);
    await core.close();
    await podium.signal('SIGTERM');
    await rm(dataDir, { recursive: true });
  }
}
