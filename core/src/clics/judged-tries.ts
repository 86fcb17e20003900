/** A board's tries in memory, with what the API says of each beyond what a rule needs. */
import type { Verdict } from '@podium/judge';
import { Prisma } from '@podium/prisma';
import { keptByKey, Mirror } from '../copies.ts';
import type { Core } from '../core.ts';
import { among } from '../database.ts';
import { type Board, boardKey } from '../standings/board.ts';
import { readTries } from '../standings/cells.ts';
import type { StoredTry } from '../standings/rules/rule.ts';

const BOARDS_KEPT = 200;

interface Details {
  submissionId: number;
  language: string;
  /** That of the attempt that counts; JE if every finished one met a judge error; null if none has finished. */
  verdict: Verdict | null;
  startedAt: Date;
  finishedAt: Date;
  timeMs: number | null;
  /** A JSON array of {@link Run}, if they were asked for. */
  runs: string | null;
}

export type Run = [position: number, verdict: Verdict, timeMs: number];

export type JudgedTry = StoredTry & Details;

/** By entrant, oldest first. An entrant's array is replaced when anything in it changes. */
export type TriesByEntrant = ReadonlyMap<number, JudgedTry[]>;

const RUNS = Prisma.sql`(
  SELECT json_agg(json_build_array(position, verdict, "timeMs") ORDER BY position)::text
  FROM "TestResult" WHERE "attemptId" = a.id
)`;

class JudgedTries extends Mirror<JudgedTry[]> {
  private readonly board: Board;
  private readonly withRuns: boolean;

  constructor(core: Core, board: Board, withRuns: boolean) {
    super(core, [`board:${boardKey(board)}`, `entrants:${board.contestId ?? 0}`]);
    this.board = board;
    this.withRuns = withRuns;
  }

  protected async load(db: Core['db'], ids: number[] | null): Promise<Map<number, JudgedTry[]>> {
    const { problemId, testSetId, contestId, scope } = this.board;
    // The tries come first, so that a result is never newer than its details.
    const tries = await readTries(db, this.board, ids);
    const rows = await db.$queryRaw<Details[]>`
      SELECT s.id AS "submissionId", s.language, a.verdict::text, a."timeMs",
        coalesce(a."startedAt", a."createdAt", s."createdAt") AS "startedAt",
        coalesce(a."finishedAt", a."createdAt", s."createdAt") AS "finishedAt",
        ${this.withRuns ? RUNS : Prisma.sql`NULL::text`} AS runs
      FROM "Submission" s LEFT JOIN LATERAL (
        SELECT * FROM "Attempt"
        WHERE "submissionId" = s.id AND "testSetId" = ${testSetId} AND scope = ${scope}::"Scope" AND verdict IS NOT NULL
        ORDER BY verdict = 'JE', id DESC LIMIT 1
      ) AS a ON true
      WHERE s."contestId" = ${contestId} AND s."problemId" = ${problemId} AND ${among('s."entrantId"', ids)}`;
    const details = new Map(rows.map((row) => [row.submissionId, row]));
    const withDetails = (one: StoredTry): JudgedTry[] => {
      const more = details.get(one.submissionId);
      return more ? [{ ...one, ...more }] : [];
    };
    return new Map([...tries].map(([entrantId, own]) => [entrantId, own.flatMap(withDetails)]));
  }
}

const kept = keptByKey<JudgedTries>(BOARDS_KEPT);

export async function loadJudgedTries(core: Core, board: Board, withRuns: boolean): Promise<TriesByEntrant> {
  const mirror = kept(core, `${boardKey(board)} ${withRuns}`, () => new JudgedTries(core, board, withRuns));
  return (await mirror.catchUp()).entries;
}
