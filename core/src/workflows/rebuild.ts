/** Cells are derived from attempts, so any of them can be derived again. */
import { type ContestRule, Prisma, type Scope } from '@podium/prisma';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { lock } from '../locks.ts';
import { boardOf } from '../standings/board.ts';
import { refreshCells } from '../standings/cells.ts';

interface Use {
  problemId: number;
  testSetId: number;
  scope: Scope;
  contest: { id: number; rule: ContestRule } | null;
}

/** Every board that the attempts of the submissions `s` that meet `condition` may count on. */
async function rebuildBoards(
  core: Core,
  transaction: Database,
  condition: Prisma.Sql,
  practice: boolean,
): Promise<void> {
  const uses = await transaction.$queryRaw<Use[]>`
    WITH judged AS (
      SELECT DISTINCT s."problemId", a."testSetId", a.scope::text, s."contestId"
      FROM "Submission" s JOIN "Attempt" a ON a."submissionId" = s.id WHERE ${condition}
    )
    SELECT "problemId", "testSetId", scope, jsonb_build_object('id', c.id, 'rule', c.rule) AS contest
    FROM judged JOIN "Contest" c ON c.id = "contestId"
    UNION SELECT "problemId", "testSetId", scope, NULL FROM judged WHERE scope = 'all' AND ${practice}`;
  for (const use of uses)
    await refreshCells(transaction, await boardOf(core, use, use.contest, use.scope, transaction));
}

/** The contest's own boards, and with `practice` those that its submissions join when it is published. It is locked. */
export function rebuildContest(
  core: Core,
  transaction: Database,
  id: number,
  { practice = false } = {},
): Promise<void> {
  return rebuildBoards(core, transaction, Prisma.sql`s."contestId" = ${id}`, practice);
}

async function rebuildProblems(core: Core, where: Prisma.ProblemWhereInput): Promise<void> {
  for (const { id } of await core.db.problem.findMany({ where, select: { id: true } })) {
    await inTransaction(core.db, async (transaction) => {
      await lock(transaction, { problem: id });
      // Another process may have done it meanwhile.
      if ((await transaction.problem.count({ where: { id, ...where } })) === 0) return;
      await rebuildBoards(core, transaction, Prisma.sql`s."problemId" = ${id}`, true);
    });
  }
}

/** Safe while the site runs: each problem's submissions wait only while its own cells are derived. */
export function rebuildStandings(core: Core): Promise<void> {
  return rebuildProblems(core, { submissions: { some: {} } });
}

/** For the problems that have submissions and no cell at all, as after an upgrade. */
export function buildMissingStandings(core: Core): Promise<void> {
  return rebuildProblems(core, { submissions: { some: {} }, testSets: { none: { cells: { some: {} } } } });
}
