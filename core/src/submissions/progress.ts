import type { TestResult, TestSet } from '@podium/judge';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import { notify } from '../events.ts';
import { storableJson } from '../fields.ts';
import type { Claim } from '../queue/claims.ts';
import type { AttemptWork } from './work.ts';

/** Adds the results that the attempt lacks, unless its claim is lost. */
export async function storeResults(db: Database, claim: Claim, testSet: TestSet, results: TestResult[]): Promise<void> {
  if (results.length === 0) return;
  const positions = new Map(testSet.tests.map(({ name }, position) => [name, position]));
  const rows = results.map((result) => ({ ...result, position: positions.get(result.name) }));
  await db.$executeRaw`
    INSERT INTO "TestResult"
      ("attemptId", position, verdict, score, "timeMs", "memoryKiB", message, "juryMessage", output, stderr, picture)
    SELECT held.id, r.position, r.verdict, r.score, r."timeMs", r."memoryKiB", r.message, r."juryMessage", r.output,
      r.stderr, r.picture
    FROM (SELECT id FROM "Attempt" WHERE id = ${claim.id} AND claim = ${claim.token} FOR NO KEY UPDATE) AS held,
      jsonb_to_recordset(${JSON.stringify(storableJson(rows))}::jsonb) AS r(
        position int, verdict "Verdict", score numeric, "timeMs" numeric, "memoryKiB" numeric, message text,
        "juryMessage" text, output jsonb, stderr jsonb, picture jsonb
      )
    ON CONFLICT DO NOTHING`;
}

/** Notes when judging began, and clears what an earlier try left half done. */
export async function startAttempt(core: Core, claim: Claim, submissionId: number | null): Promise<void> {
  await core.db.$executeRaw`
    WITH held AS (UPDATE "Attempt" SET "startedAt" = now() WHERE id = ${claim.id} AND claim = ${claim.token} RETURNING id)
    DELETE FROM "TestResult" WHERE "attemptId" IN (SELECT id FROM held)`;
  if (submissionId !== null) await notify(core.db, `submission:${submissionId}`);
}

/**
 * Shows results on the submission's page before the attempt has finished. A final run makes no events of them, since
 * their number would tell the author how far it got.
 */
export async function reportResults(
  core: Core,
  claim: Claim,
  { testSet, submissionId, scope }: Pick<AttemptWork, 'testSet' | 'submissionId' | 'scope'>,
  results: TestResult[],
): Promise<void> {
  await storeResults(core.db, claim, testSet, results);
  if (submissionId !== null && scope !== 'final') await notify(core.db, `submission:${submissionId}`);
}

/** By the database's clock, as leases are. */
export async function attemptAgeMs(core: Core, id: number): Promise<number> {
  const [attempt] = await core.db.$queryRaw<{ ms: number }[]>`
    SELECT (1000 * extract(epoch FROM now() - "createdAt"))::float8 AS ms FROM "Attempt" WHERE id = ${id}`;
  return attempt?.ms ?? 0;
}
