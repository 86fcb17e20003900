import { Prisma } from '@podium/prisma';
import type { Database } from '../database.ts';
import { scoredPositions } from '../test-sets/definition.ts';
import { type Board, boardKey } from './board.ts';

/**
 * The result that counts for each submission `s` of a board that meets `condition`: its newest finished attempt,
 * passing over judge errors. A contest's submissions reach the problem's own board when the contest is published.
 */
export function countedAttempts({ problemId, testSetId, scope, contestId }: Board, condition: Prisma.Sql): Prisma.Sql {
  const belongs =
    contestId === null ? Prisma.sql`(c.id IS NULL OR c."publishedAt" IS NOT NULL)` : Prisma.sql`c.id = ${contestId}`;
  return Prisma.sql`
    SELECT DISTINCT ON (s.id) s."userId", s.id AS "submissionId", s."createdAt", a.id AS "attemptId", a.verdict, a.score
    FROM "Submission" s JOIN "Attempt" a ON a."submissionId" = s.id LEFT JOIN "Contest" c ON c.id = s."contestId"
    WHERE s."problemId" = ${problemId} AND ${belongs} AND ${condition}
      AND a."testSetId" = ${testSetId} AND a.scope = ${scope}::"Scope" AND a.verdict <> 'JE'
    ORDER BY s.id, a.id DESC`;
}

/** The raw scores of an attempt, as a JSON array in the order of `scoredPositions`. A failed test is null. */
export function testScoresOf({ testSet, scope }: Board, attemptId: Prisma.Sql): Prisma.Sql {
  if (testSet.scoring.kind === 'exact' && testSet.scoring.ranking === 'total') return Prisma.sql`'[]'::jsonb`;
  return Prisma.sql`(
    SELECT coalesce(jsonb_agg(r.score::text ORDER BY scored.position), '[]')
    FROM unnest(${scoredPositions(testSet, scope)}::int[]) AS scored(position)
    LEFT JOIN "TestResult" r ON r."attemptId" = ${attemptId} AND r.position = scored.position AND r.verdict = 'AC'
  )`;
}

/** Which of a user's counted results stands for them: the first in this order. */
function choiceOn({ testSet: { scoring }, scope }: Board): Prisma.Sql {
  if (scope === 'final') return Prisma.raw('ORDER BY "userId", "attemptId" DESC');
  if (scoring.ranking === 'relative') return Prisma.raw(`WHERE verdict <> 'CE' ORDER BY "userId", "submissionId" DESC`);
  const direction = scoring.objective === 'min' ? 'ASC' : 'DESC';
  return Prisma.raw(`WHERE score IS NOT NULL ORDER BY "userId", score ${direction}, "submissionId"`);
}

/** Derives one user's standing from their attempts; or, with no user, rebuilds everyone's. */
export async function refreshStandings(transaction: Database, board: Board, userId?: number): Promise<void> {
  const key = boardKey(board);
  // This locks the board, so revisions commit in order and the next statement sees every earlier result.
  const [{ revision }] = await transaction.$queryRaw<{ revision: number }[]>`
    INSERT INTO "Board" (key, "testSetId", revision) VALUES (${key}, ${board.testSetId}, 1)
    ON CONFLICT (key) DO UPDATE SET revision = "Board".revision + 1 RETURNING revision`;
  const whose = userId === undefined ? Prisma.sql`true` : Prisma.sql`s."userId" = ${userId}`;
  await transaction.$executeRaw`
    INSERT INTO "Standing" AS old ("boardKey", "userId", revision, "submissionId", score, "testScores")
    SELECT ${key}, "userId", ${revision}, chosen."submissionId", chosen.score,
      CASE WHEN chosen.score IS NULL THEN '[]' ELSE ${testScoresOf(board, Prisma.raw('chosen."attemptId"'))} END
    FROM (SELECT DISTINCT s."userId" FROM "Submission" s WHERE s."problemId" = ${board.problemId} AND ${whose}) AS users
    LEFT JOIN (
      SELECT * FROM (SELECT DISTINCT ON ("userId") * FROM (${countedAttempts(board, whose)}) AS counted ${choiceOn(board)}) AS first
      WHERE score IS NOT NULL
    ) AS chosen USING ("userId")
    ON CONFLICT ("boardKey", "userId") DO UPDATE
    SET revision = excluded.revision, "submissionId" = excluded."submissionId", score = excluded.score,
      "testScores" = excluded."testScores"
    WHERE (old."submissionId", old.score, old."testScores")
      IS DISTINCT FROM (excluded."submissionId", excluded.score, excluded."testScores")`;
}
