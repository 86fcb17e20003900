/** Finding the one copy among many sources, on a server that has read none of them. */
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { openSession } from '@podium/core';
import type { TestCore } from '../core/test/harness.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../core/test/tiny-problems.ts';
import { disguised, madeProgram } from '../judge/test/made-programs.ts';
import { Crowd } from './crowd.ts';
import { median, milliseconds, type Row, ratioRow } from './measure.ts';

const [FEW, MANY] = [100, 1000];
const ROUNDS = 3;
/** The first comparison starts a process, and the second finds it running. They have no source in common. */
const PROBLEMS = ['cold', 'warm'];
const PAGE = '/problems/cold';
const IDLE_READS = 200;
const PAUSE_MS = 5;

interface Sample {
  cold: number;
  warm: number;
  /** The times of the page's readings. */
  idle: number[];
  busy: number[];
}

/** Everyone sends a source of 40 to 120 lines to each problem, and the last user's is a copy of the first's. */
async function seed(core: TestCore, count: number): Promise<void> {
  const data = Array.from({ length: count }, (_, at) => ({ name: `user${at + 1}`, nameKey: `user${at + 1}` }));
  const users = await core.db.user.createManyAndReturn({ data });
  for (const [place, slug] of PROBLEMS.entries()) {
    await addTinyProblem(core, slug, await tinyTestSet(core, sumTests(1)));
    const { id: problemId } = await core.db.problem.findUniqueOrThrow({ where: { slug } });
    const programAt = (at: number): string => madeProgram(place * count + at, 2 + (at % 6));
    const submissions = [];
    for (const [at, { id: userId }] of users.entries()) {
      const source = await core.blobs.put(at === count - 1 ? disguised(programAt(0)) : programAt(at));
      submissions.push({ problemId, userId, language: 'cpp', source: { ...source } });
    }
    await core.db.submission.createMany({ data: submissions });
  }
}

async function compareAll(crowd: Crowd, slug: string, cookie: string): Promise<void> {
  const [path, plain] = [`/admin/problems/${slug}/similarity`, { 'accept-encoding': 'identity' }];
  let page: string;
  do page = (await crowd.browsers.read(path, cookie, plain)).toString();
  while (page.includes('Still comparing'));
  assert.deepEqual(page.match(/(?<=<bdi>)user\d+/g), ['user1', `user${crowd.entrants}`]);
}

async function readPageWhile(crowd: Crowd, goesOn: (count: number) => boolean): Promise<number[]> {
  const times: number[] = [];
  while (goesOn(times.length)) {
    times.push(await milliseconds(() => crowd.read(PAGE)));
    await setTimeout(PAUSE_MS);
  }
  return times;
}

async function measure(crowd: Crowd): Promise<Sample> {
  const cookie = `podium_session=${(await openSession(crowd.core, crowd.core.admin)).secret}`;
  const idle = (await readPageWhile(crowd, (count) => count < 2 * IDLE_READS)).slice(IDLE_READS);
  let isComparing = true;
  const [cold, busy] = await Promise.all([
    milliseconds(() => compareAll(crowd, 'cold', cookie)).finally(() => {
      isComparing = false;
    }),
    readPageWhile(crowd, () => isComparing),
  ]);
  return { cold, warm: await milliseconds(() => compareAll(crowd, 'warm', cookie)), idle, busy };
}

export async function suite(): Promise<Row[]> {
  const [few, many]: Sample[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    few.push(await Crowd.use(FEW, seed, measure));
    many.push(await Crowd.use(MANY, seed, measure));
  }
  const growth = (figure: string, start: 'cold' | 'warm'): Row => {
    const [over, under] = [many, few].map((samples) => samples.map((sample) => sample[start]));
    return ratioRow(figure, over, under, { atMost: 15 });
  };
  const [busy, idle] = [many.map((one) => median(one.busy)), many.map((one) => median(one.idle))];
  return [
    growth(`Comparing ${MANY} sources / ${FEW}, from cold`, 'cold'),
    growth('  with the process already running', 'warm'),
    ratioRow(`A statement while ${MANY} are compared / idle`, busy, idle, { atMost: 2 }),
    { figure: '  the slowest reading, in ms', value: median(many.map((one) => Math.max(...one.busy))) },
  ];
}
