/** 1,000 entrants have a contest's scoreboard open, each logged in, while results arrive. */
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { Random } from '../checkers/kit/random.ts';
import { addUser } from '../core/test/harness.ts';
import { Crowd } from './crowd.ts';
import { median, milliseconds, type Row, ratioRow } from './measure.ts';
import { CONTEST, CONTEST_PROBLEMS, seedContest } from './seeds.ts';

const LISTENERS = 1000;
const RESULTS_PER_SECOND = 10;
const WINDOW_MS = 5000;
const PAUSE_MS = 20;
const ROUNDS = 5;
const BOARD = `/contests/${CONTEST}/leaderboard`;
const FULL_MARKS = [25, 25, 25, 25];

const random = new Random(1);

type Times = Record<'statement' | 'submission', number[]>;

/** Nobody else gets full marks, so that the top of the board stays free. */
async function whileResultsArrive<Result>(crowd: Crowd, work: () => Promise<Result>): Promise<Result> {
  let going = true;
  const arriving = (async (): Promise<void> => {
    for (let due = performance.now(); going; due += 1000 / RESULTS_PER_SECOND) {
      await sleep(Math.max(0, due - performance.now()));
      const scores = FULL_MARKS.with(random.below(FULL_MARKS.length), 0);
      await (await crowd.submit(random.int(2, LISTENERS), random.pick(CONTEST_PROBLEMS), scores)).finish();
    }
  })();
  try {
    return await work();
  } finally {
    going = false;
    await arriving;
  }
}

async function timeOtherPages(crowd: Crowd): Promise<Times> {
  const { id } = await crowd.core.db.submission.findFirstOrThrow({ where: { user: { name: 'user1' } } });
  const paths = { statement: `/problems/${CONTEST_PROBLEMS[0]}`, submission: `/submissions/${id}` };
  const times: Times = { statement: [], submission: [] };
  for (const end = performance.now() + WINDOW_MS; performance.now() < end; ) {
    for (const name of ['statement', 'submission'] as const) {
      times[name].push(await milliseconds(() => crowd.read(paths[name])));
      await sleep(PAUSE_MS);
    }
  }
  return times;
}

/** From the moment that a worker hands in the result which puts a newcomer first, until the last page has it. */
async function timeReach(crowd: Crowd, newcomer: number, readings: Reading[][]): Promise<number> {
  await addUser(crowd.core, `user${newcomer}`);
  for (const slug of CONTEST_PROBLEMS.slice(1)) await (await crowd.submit(newcomer, slug, FULL_MARKS)).finish();
  const { finish } = await crowd.submit(newcomer, CONTEST_PROBLEMS[0], FULL_MARKS);
  for (const own of readings) own.length = 0;
  const handedInAt = performance.now();
  await finish();
  const storedAt = performance.now();
  while (!readings.every((own) => own.some(({ startedAt }) => startedAt > storedAt))) await sleep(100);
  // Only now, so that unpacking 1,000 pages does not slow the pages themselves.
  const row = new RegExp(`<bdi>user${newcomer}</bdi></a></td><td[^>]*><data[^>]*value="500"`);
  const arrivals = readings.map((own) => own.find(({ bytes }) => row.test(gunzipSync(bytes).toString()))?.endedAt);
  assert.ok(arrivals.every(Boolean), 'A page that was read after the result lacks it.');
  return (Math.max(...(arrivals as number[])) - handedInAt) / 1000;
}

interface Reading {
  startedAt: number;
  endedAt: number;
  bytes: Buffer;
}

async function measure(crowd: Crowd): Promise<Row[]> {
  const { id } = await crowd.core.db.contest.findUniqueOrThrow({ where: { slug: CONTEST } });
  const cookies = await Promise.all(Array.from({ length: LISTENERS }, (_, index) => crowd.logIn(index + 1)));
  const [alone, watched, reaches]: [Times[], Times[], number[]] = [[], [], []];
  for (let round = 0; round <= ROUNDS; round++) {
    alone.push(await whileResultsArrive(crowd, () => timeOtherPages(crowd)));
    const readings = cookies.map((): Reading[] => []);
    const watching = cookies.map((cookie, at) =>
      crowd.browsers.watch({ page: BOARD, topic: `contest:${id}`, cookie }, (reading) => {
        readings[at].push({ ...reading, endedAt: performance.now() });
      }),
    );
    const stops = await Promise.all(watching);
    await whileResultsArrive(crowd, async () => {
      watched.push(await timeOtherPages(crowd));
      reaches.push(await timeReach(crowd, LISTENERS + 1 + round, readings));
    });
    await Promise.all(stops.map((stop) => stop()));
  }
  // The first round warms up.
  const [, ...seconds] = reaches;
  const slowing = (name: keyof Times): Row => {
    const [over, under] = [watched, alone].map((rounds) => rounds.slice(1).map((times) => median(times[name])));
    return ratioRow(`  meanwhile a ${name} page / with no board open`, over, under, { atMost: 1.5 });
  };
  const figure = 'Seconds for a result to reach 1,000 open boards: the worst';
  return [
    { figure, value: Math.max(...seconds), target: { atMost: 2 }, detail: `median ${median(seconds).toFixed(2)}` },
    slowing('statement'),
    slowing('submission'),
  ];
}

export function suite(): Promise<Row[]> {
  return Crowd.use(LISTENERS, (core, entrants) => seedContest(core, entrants, 'ioi'), measure);
}
