import assert from 'node:assert/strict';
import type { StatusView } from '@podium/core';
import { sumSolution } from '../test/sum-problem.ts';
import { findPart } from './faults.ts';
import type { Site } from './site.ts';

const FAILURES = 3;
const REST_MS = 4000;

/**
 * With the supervised worker as the only one: a job whose worker dies each time ends as JE, the job that was being
 * judged beside it does not, and judging goes on.
 */
export async function checkDeadlyJob(site: Site, slug: string): Promise<void> {
  const { admin } = site;
  const id = await admin.submit(slug, sumSolution(1000, REST_MS));
  const neighbour = await admin.submit(slug, sumSolution(0, REST_MS / 4));
  await admin.reaches(neighbour, 'judging');
  for (let tries = 1; await site.reachesTry(id, tries); tries++)
    process.kill(await findPart(site, 'worker'), 'SIGKILL');
  assert.equal((await admin.reaches(id)).verdict, 'JE');
  assert.equal((await admin.reaches(neighbour)).verdict, 'WA');
  // A death is excused if it may have been the neighbour's doing, or if a busy web server missed its beats.
  const sql = `SELECT tries - excused AS failures FROM "Attempt" WHERE "submissionId" = ${id} AND tries < 10`;
  assert.deepEqual(await site.query(sql), [{ failures: FAILURES }]);
  const [shown] = (await admin.call<StatusView>('/status')).judgeErrors;
  assert.equal(shown.submissionId, id);
  assert.match(shown.message, /gave up after \d tries. Its worker stopped answering/);
  assert.equal((await admin.judge(slug, sumSolution(0))).verdict, 'WA');
}
