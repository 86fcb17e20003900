import type { Scope } from '@podium/prisma';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import type { Board } from './board.ts';
import { refreshStandings } from './refresh.ts';

/** Derives every standing of every board afresh from the attempts. Safe while the site runs. */
export async function rebuildStandings(core: Core): Promise<void> {
  const boards = await core.db.$queryRaw<(Omit<Board, 'testSet'> & { scope: Scope })[]>`
    SELECT DISTINCT s."problemId", a."testSetId", a.scope::text,
      CASE WHEN a.scope <> 'all' THEN s."contestId" END AS "contestId"
    FROM "Attempt" a JOIN "Submission" s ON s.id = a."submissionId" WHERE a.status = 'done'`;
  for (const board of boards) {
    const testSet = await loadDefinition(core, board.testSetId);
    await inTransaction(core.db, (transaction) => refreshStandings(transaction, { ...board, testSet }));
  }
}
