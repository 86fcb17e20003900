import type { Contest } from '@podium/prisma';
import type { Database } from '../database.ts';
import { notify } from '../events.ts';

/**
 * Marks the contest's scoreboard as changed, and locks the contest until the transaction ends.
 * Locks are taken in the order: problem, attempt, a contest's board, contest, a problem's own board.
 */
export async function touchContest(transaction: Database, id: number): Promise<Contest> {
  const contest = await transaction.contest.update({ where: { id }, data: { revision: { increment: 1 } } });
  await notify(transaction, `contest:${id}`);
  return contest;
}

/** The same, once the submissions that are under way have committed. No more get in until the transaction ends. */
export async function lockContest(transaction: Database, id: number): Promise<Contest> {
  await transaction.$executeRaw`
    SELECT FROM "Problem" WHERE id IN (SELECT "problemId" FROM "ContestProblem" WHERE "contestId" = ${id})
    ORDER BY id FOR UPDATE`;
  return touchContest(transaction, id);
}
