import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { openCore, rebuildStandings } from '@podium/core';
import type { Site } from './site.ts';

/** A submission that the site acknowledged, and how many tests its program is written to pass. */
export interface Sent {
  id: number;
  user: string;
  source: string;
  passes: number;
}

export interface Finished {
  id: number;
}

const CELLS = 'SELECT * FROM "Cell" ORDER BY 1, 2, 3, 4';

export function finishedAttempts(site: Site): Promise<Finished[]> {
  return site.query(`SELECT id, verdict, score, "finishedAt" FROM "Attempt" WHERE status = 'done' ORDER BY id`);
}

async function auditSubmissions(site: Site, sent: Sent[], testCount: number): Promise<void> {
  const stored = await site.query(`
    SELECT s.id, u.name AS user, s.source->>'sha256' AS source, a.verdict, a.score::float8,
      a."testSetId" = p."publishedTestSetId" AS "onPublishedSet",
      (SELECT count(*)::int FROM "Attempt" b WHERE (b."submissionId", b."testSetId") = (s.id, a."testSetId")) AS attempts,
      (SELECT count(*)::int FROM "TestResult" r WHERE r."attemptId" = a.id AND r.verdict = 'AC') AS passed
    FROM "Submission" s JOIN "User" u ON u.id = s."userId" JOIN "Problem" p ON p.id = s."problemId"
    LEFT JOIN "Attempt" a ON a.id = s."currentAttemptId" ORDER BY s.id`);
  const expected = sent.map(({ id, user, source, passes }) => ({
    id,
    user,
    source: hash('sha256', source),
    verdict: passes === testCount ? 'AC' : 'WA',
    score: (100 * passes) / testCount,
    onPublishedSet: true,
    attempts: 1,
    // And the sample.
    passed: passes + 1,
  }));
  assert.deepEqual(stored, expected);
}

/** Against the rule worked out here from what was sent, and against a rebuild from nothing. */
async function auditStandings(site: Site, slug: string, sent: Sent[], testCount: number): Promise<void> {
  const bestFirst = sent.toSorted((a, b) => b.passes - a.passes || a.id - b.id);
  const bests = bestFirst.filter((one) => bestFirst.find(({ user }) => user === one.user) === one);
  assert.deepEqual(
    (await site.admin.leaderboard(slug)).map(({ user, score }) => [user, Number(score)]),
    bests.map(({ user, passes }) => [user, (100 * passes) / testCount]),
  );
  const kept = await site.query(CELLS);
  const core = await openCore(await site.settings());
  await core.db.cell.deleteMany();
  await rebuildStandings(core).finally(core.close);
  assert.deepEqual(await site.query(CELLS), kept);
}

/** Throws unless nothing was lost, doubled, misjudged, or changed after it had finished. */
export async function audit(
  site: Site,
  slug: string,
  sent: Sent[],
  seen: Finished[],
  testCount: number,
): Promise<void> {
  await auditSubmissions(site, sent, testCount);
  const finished = new Map((await finishedAttempts(site)).map((attempt) => [attempt.id, attempt]));
  for (const earlier of seen) assert.deepEqual(finished.get(earlier.id), earlier);
  await auditStandings(site, slug, sent, testCount);
}
