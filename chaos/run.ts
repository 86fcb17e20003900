import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Random } from '../checkers/kit/random.ts';
import { type ApiClient, ApiError } from '../test/api-client.ts';
import { sumPackage, sumSolution, sumTests } from '../test/sum-problem.ts';
import { until } from '../test/until.ts';
import { audit, type Finished, finishedAttempts, type Sent } from './audit.ts';
import { checkDeadlyJob } from './deadly-job.ts';
import { FAULTS } from './faults.ts';
import { checkOutages } from './outages.ts';
import type { Site } from './site.ts';

const USERS = 25;
const FIRST_TESTS = 4;
const SECOND_TESTS = 5;
const REST_MS = 20;
/** Submissions go on arriving for this long after the first of a batch, so that a fault meets some on their way. */
const SPREAD_MS = 1000;

export interface Plan {
  submissions: number;
  /** How many times each fault strikes. */
  rounds: number;
  random: Random;
}

/** As a careful client does: again after no reply or a 5xx. Any other refusal is a failure of the run. */
async function insist<T>(request: () => Promise<T>): Promise<T> {
  const tolerate = (error: unknown): undefined => {
    if (error instanceof ApiError && error.status < 500) throw error;
    return undefined;
  };
  return (await until('the site to answer', () => request().then((reply) => [reply], tolerate)))[0];
}

async function send(slug: string, user: string, client: ApiClient, number: number, random: Random): Promise<Sent> {
  // Good scores are rare, so that users' bests differ.
  const passes = Math.min(random.int(0, SECOND_TESTS), random.int(0, SECOND_TESTS));
  const { language, source } = sumSolution(passes, REST_MS);
  const solution = { language, source: `${source}// ${number}\n` };
  const copies = random.int(1, 2);
  await sleep(random.int(0, SPREAD_MS));
  const post = (): Promise<number> => insist(() => client.submit(slug, solution, `key ${number}`));
  const ids = await Promise.all(Array.from({ length: copies }, post));
  assert.equal(new Set(ids).size, 1, 'One Idempotency-Key made two submissions.');
  return { id: ids[0], user, source: solution.source, passes };
}

function untilNone(site: Site, what: string, condition: string): Promise<boolean> {
  const sql = `SELECT FROM "Attempt" WHERE status <> 'done' AND ${condition} LIMIT 1`;
  return until(what, async () => (await site.query(sql)).length === 0, 600_000);
}

/** Sends submissions while faults strike, audits the outcome, and returns how many attempts were interrupted. */
export async function runChaos(site: Site, { submissions, rounds, random }: Plan): Promise<number> {
  const { admin } = site;
  const slug = await admin.addProblem(await sumPackage(FIRST_TESTS));
  const draft = await admin.call<{ id: number }>(`/problems/${slug}/test-sets`, await sumTests(SECOND_TESTS));
  const users = await Promise.all(Array.from({ length: USERS }, (_, index) => admin.register(`user${index}`)));
  const possible = FAULTS.filter(({ needsRedis }) => site.redis || !needsRedis);
  const faults = random.shuffle(Array.from({ length: rounds }, () => possible).flat());

  const sent: Sent[] = [];
  const seen: Finished[] = [];
  for (const [turn, fault] of faults.entries()) {
    const batch: Promise<Sent>[] = [];
    while (sent.length + batch.length < (submissions * (turn + 1)) / faults.length) {
      const user = random.int(0, USERS - 1);
      batch.push(send(slug, `user${user}`, users[user], sent.length + batch.length, random));
    }
    const midway = turn === Math.floor(faults.length / 2);
    const publishing = midway && insist(() => admin.call(`/test-sets/${draft.id}/publish`, {}));
    const striking = sleep(random.int(SPREAD_MS / 4, SPREAD_MS)).then(() => fault.strike(site));
    console.error(`  ${fault.name}${midway ? ', and publish a test set' : ''}`);
    sent.push(...(await Promise.all([Promise.all(batch), publishing, striking]))[0]);
    // A third death of its worker rightly gives JE, so what has had two finishes before the next fault.
    await untilNone(site, 'twice-tried attempts to finish', 'tries >= 2');
    seen.push(...(await finishedAttempts(site)));
  }

  await untilNone(site, 'every attempt to finish', 'true');
  sent.sort((a, b) => a.id - b.id);
  await audit(site, slug, sent, seen, SECOND_TESTS);
  const interrupted = (await site.query('SELECT FROM "Attempt" WHERE tries > 1')).length;
  assert.ok(interrupted > 0, 'No fault met any work, so the run shows nothing.');
  // The supervisor says this of any process that dies, and only these faults should have made one die.
  assert.doesNotMatch(site.log(), /it ended with status/, 'A process crashed.');
  assert.equal(await site.worker?.signal('SIGTERM'), 0, 'The second worker did not last.');
  await checkOutages(site, slug);
  await checkDeadlyJob(site, slug);
  return interrupted;
}
