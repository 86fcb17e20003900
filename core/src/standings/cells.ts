/** Derives cells from attempts, and stores them. */
import { Prisma } from '@podium/prisma';
import { among, type Database } from '../database.ts';
import { COUNTED_RESULT, countedAttempt } from '../submissions/counted.ts';
import { scoredPositions, takesOutputs } from '../test-sets/definition.ts';
import { keepBests } from './best-outputs.ts';
import { type Board, boardKey } from './board.ts';
import { RULES } from './rules/index.ts';
import type { StoredTry } from './rules/rule.ts';

const OWN_RESULTS = Prisma.sql`(
  SELECT jsonb_agg(jsonb_build_array(r.position, r.verdict, trim_scale(r.score)::text))
  FROM "TestResult" r WHERE r."attemptId" = a.id
)`;

function comparesTests({ testSet, rule }: Board): boolean {
  return rule === 'relative' || (rule === 'total' && testSet.scoring.kind === 'challenge');
}

/** The raw scores of an attempt, as a JSON array in the order of `scoredPositions`. A failed test is null. */
function testScoresOf(board: Board, attemptId: string): Prisma.Sql {
  const { testSet, scope } = board;
  if (!comparesTests(board) || takesOutputs(testSet)) return Prisma.sql`NULL::jsonb`;
  return Prisma.sql`(
    SELECT coalesce(jsonb_agg(r.score::text ORDER BY scored.position), '[]')
    FROM unnest(${scoredPositions(testSet, scope)}::int[]) AS scored(position)
    LEFT JOIN "TestResult" r ON r."attemptId" = ${Prisma.raw(attemptId)} AND r.position = scored.position AND r.verdict = 'AC'
  )`;
}

/**
 * Which submissions `s`, of the contests `c`, are on the board. An ignored one is on none. A contest's reach the
 * practice board when the contest is published, and an assignment's never do.
 */
export function isOnBoard({ problemId, contestId, scope }: Board): Prisma.Sql {
  const ofProblem = Prisma.sql`s."problemId" = ${problemId} AND NOT s.ignored`;
  if (contestId === null) {
    return Prisma.sql`${ofProblem} AND (c.id IS NULL OR (c."publishedAt" IS NOT NULL AND c."groupId" IS NULL))`;
  }
  return Prisma.sql`${ofProblem} AND s."contestId" = ${contestId} ${Prisma.raw(scope === 'final' ? 'AND s.finalist' : '')}`;
}

/** The submissions of some entrants, or of all, by entrant and oldest first. */
export async function readTries(
  db: Database,
  board: Board,
  entrantIds: number[] | null,
  { withTestScores = false } = {},
): Promise<Map<number, StoredTry[]>> {
  const entrant = board.contestId === null ? 's."userId"' : 's."entrantId"';
  const tries = await db.$queryRaw<StoredTry[]>`
    SELECT ${Prisma.raw(entrant)} AS "entrantId", s.id AS "submissionId", s."createdAt", ${COUNTED_RESULT} AS result,
      floor(extract(epoch FROM s."createdAt" - coalesce(e."startsAt", c."startsAt", s."createdAt")) / 60)::int AS minute,
      coalesce(s."createdAt" >= c."freezesAt", false) AS frozen,
      ${withTestScores ? testScoresOf(board, 'a.id') : Prisma.sql`NULL::jsonb`} AS "testScores",
      ${takesOutputs(board.testSet) ? OWN_RESULTS : Prisma.sql`NULL::jsonb`} AS "ownResults"
    FROM "Submission" s LEFT JOIN "Contest" c ON c.id = s."contestId" LEFT JOIN "Entrant" e ON e.id = s."entrantId"
    LEFT JOIN ${countedAttempt(board)} ON true
    WHERE ${isOnBoard(board)} AND ${among(entrant, entrantIds)} ORDER BY s.id`;
  const byEntrant = Map.groupBy(tries, ({ entrantId }) => entrantId);
  if (takesOutputs(board.testSet)) for (const [id, own] of byEntrant) byEntrant.set(id, keepBests(board, own));
  return byEntrant;
}

export function cellsOf({ testSetId, contestId, scope }: Board): Prisma.Sql {
  return Prisma.sql`cell."testSetId" = ${testSetId} AND cell."contestId" = ${contestId ?? 0} AND cell.scope = ${scope}::"Scope"`;
}

function deriveCell(board: Board, entrantId: number, tries: StoredTry[]): object[] {
  const { cell } = RULES[board.rule];
  const value = cell(tries, board.testSet);
  if (!value) return [];
  const isFrozen = board.contestId !== null && tries.some(({ frozen }) => frozen);
  const known = tries.map((one) => (one.frozen ? { ...one, result: null } : one));
  const counted = tries.find(({ submissionId }) => submissionId === value.submissionId);
  const [attemptId, testScores] = [counted?.result?.attemptId, comparesTests(board) ? counted?.testScores : null];
  return [{ entrantId, value, frozen: isFrozen ? cell(known, board.testSet) : null, attemptId, testScores }];
}

/** Derives one entrant's cell, under its lock; or with no entrant every cell of the board, under the problem's. */
export async function refreshCells(transaction: Database, board: Board, entrantId?: number): Promise<void> {
  const ids = entrantId === undefined ? null : [entrantId];
  const cells = [...(await readTries(transaction, board, ids))].flatMap(([id, tries]) => deriveCell(board, id, tries));
  await transaction.$executeRaw`
    WITH given AS (
      SELECT * FROM jsonb_to_recordset(${JSON.stringify(cells)}::jsonb)
        AS one("entrantId" int, value jsonb, frozen jsonb, "attemptId" int, "testScores" jsonb)
    ), removed AS (
      DELETE FROM "Cell" cell WHERE ${cellsOf(board)} AND ${among('cell."entrantId"', ids)}
        AND cell."entrantId" NOT IN (SELECT "entrantId" FROM given)
    ), noted AS (
      INSERT INTO changes (subject, item) VALUES (${`board:${boardKey(board)}`}, ${entrantId ?? null}::int)
    )
    INSERT INTO "Cell" ("testSetId", "contestId", scope, "entrantId", value, frozen, "testScores")
    SELECT ${board.testSetId}, ${board.contestId ?? 0}, ${board.scope}::"Scope", "entrantId", value, frozen,
      coalesce(given."testScores", ${testScoresOf(board, 'given."attemptId"')})
    FROM given ON CONFLICT ("testSetId", "contestId", scope, "entrantId")
    DO UPDATE SET value = excluded.value, frozen = excluded.frozen, "testScores" = excluded."testScores"`;
}
