import assert from 'node:assert/strict';
import type { StatusView } from '@podium/core';
import { sumSolution } from '../test/sum-problem.ts';
import { until } from '../test/until.ts';
import { findPart } from './faults.ts';
import type { Site } from './site.ts';

const TRIES = 3;
const REST_MS = 4000;

/** With the supervised worker as the only one: a job whose worker dies each time ends as JE, and judging goes on. */
export async function checkDeadlyJob(site: Site, slug: string): Promise<void> {
  const { admin } = site;
  const id = await admin.submit(slug, sumSolution(1000, REST_MS));
  for (let tries = 1; tries <= TRIES; tries++) {
    const taken = `SELECT FROM "Attempt" WHERE "submissionId" = ${id} AND status = 'judging' AND tries = ${tries}`;
    await until(`try ${tries} to begin`, async () => (await site.query(taken)).length > 0);
    process.kill(await findPart(site, 'worker'), 'SIGKILL');
  }
  assert.equal((await admin.reaches(id)).verdict, 'JE');
  const [shown] = (await admin.call<StatusView>('/status')).judgeErrors;
  assert.equal(shown.submissionId, id);
  assert.match(shown.message, /gave up after 3 tries/);
  assert.equal((await admin.judge(slug, sumSolution(0))).verdict, 'WA');
}
