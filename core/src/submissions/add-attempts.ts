import { Prisma } from '@podium/prisma';
import type { Database } from '../database.ts';
import { notify, type Topic } from '../events.ts';
import type { Lane, QueuedWork } from '../jobs.ts';

/** Each submission `s` that can still be judged again, with its `scope`. A challenge contest's are settled with it. */
export const JUDGEABLE = Prisma.sql`(
  SELECT s.*, (CASE WHEN c.rule = 'challenge' THEN 'provisional' ELSE 'all' END)::"Scope" AS scope,
    c.id IS NULL OR c."publishedAt" IS NOT NULL AS settled
  FROM "Submission" s LEFT JOIN "Contest" c ON c.id = s."contestId"
  WHERE c.rule IS DISTINCT FROM 'challenge' OR c."publishedAt" IS NULL
) AS s`;

export const AS_WORK = Prisma.sql`'Attempt' AS kind, id, lane, priority, tries`;

export function topicOf({ submissionId }: { submissionId: number }): Topic {
  return `submission:${submissionId}`;
}

/**
 * An attempt on the set for each of the problem's submissions that has no usable one there. A submission that is
 * still waiting for its first verdict keeps its lane, and those of a contest under way go before the rest.
 */
export function addMissingAttempts(transaction: Database, problemId: number, testSetId: number): Promise<QueuedWork[]> {
  return transaction.$queryRaw`
    INSERT INTO "Attempt" ("testSetId", "submissionId", scope, lane, priority)
    SELECT ${testSetId}, s.id, s.scope, coalesce(waiting.lane, 'rejudge'), coalesce(waiting.priority, s.settled::int)
    FROM ${JUDGEABLE}
    LEFT JOIN "Attempt" waiting
      ON waiting.id = s."currentAttemptId" AND waiting.status <> 'done' AND waiting.lane IN ('live', 'backlog')
    WHERE s."problemId" = ${problemId} AND NOT EXISTS (
      SELECT FROM "Attempt" a
      WHERE a."submissionId" = s.id AND a."testSetId" = ${testSetId} AND a.scope = s.scope
        AND a.verdict IS DISTINCT FROM 'JE'
    )
    ORDER BY s.id RETURNING ${AS_WORK}`;
}

/** Makes each submission's newest attempt on the set its current one, and drops those it replaces if still unstarted. */
export async function pointToTestSet(transaction: Database, problemId: number, testSetId: number): Promise<void> {
  const replaced = await transaction.$queryRaw<{ id: number; submissionId: number }[]>`
    UPDATE "Submission" moved SET "currentAttemptId" = (
      SELECT max(a.id) FROM "Attempt" a
      WHERE a."submissionId" = s.id AND a."testSetId" = ${testSetId} AND a.scope = s.scope
    )
    FROM ${JUDGEABLE} WHERE s.id = moved.id AND s."problemId" = ${problemId} RETURNING s."currentAttemptId" AS id, s.id AS "submissionId"`;
  await transaction.$executeRaw`
    DELETE FROM "Attempt"
    WHERE id = ANY(${replaced.map(({ id }) => id)}::int[]) AND status = 'queued' AND "testSetId" <> ${testSetId}`;
  await notify(transaction, replaced.map(topicOf));
}

/** An attempt for each of the named jury solutions that has no usable one on the set. */
export function addJuryAttempts(db: Database, testSetId: number, names: string[], lane: Lane): Promise<QueuedWork[]> {
  return db.$queryRaw`
    INSERT INTO "Attempt" ("testSetId", "jurySolution", lane)
    SELECT ${testSetId}, name, ${lane} FROM unnest(${names}::text[]) AS name
    WHERE NOT EXISTS (
      SELECT FROM "Attempt" WHERE "testSetId" = ${testSetId} AND "jurySolution" = name AND verdict IS DISTINCT FROM 'JE'
    )
    RETURNING ${AS_WORK}`;
}

/** Once a user has nothing left in the live lane, moves their oldest waiting submission there. */
export function promoteBacklog(db: Database, userId: number): Promise<QueuedWork[]> {
  return db.$queryRaw`
    WITH unfinished AS (
      SELECT a.id, a.lane, a.status FROM "Submission" s JOIN "Attempt" a ON a.id = s."currentAttemptId"
      WHERE s."userId" = ${userId} AND a.status IN ('queued', 'judging')
    )
    UPDATE "Attempt" SET lane = 'live', priority = 0
    WHERE id = (SELECT min(id) FROM unfinished WHERE lane = 'backlog' AND status = 'queued') AND status = 'queued'
      AND NOT EXISTS (SELECT FROM unfinished WHERE lane = 'live')
    RETURNING ${AS_WORK}`;
}
