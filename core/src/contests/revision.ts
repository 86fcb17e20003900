import type { Contest } from '@podium/prisma';
import type { Database } from '../database.ts';
import { notify } from '../events.ts';

/**
 * Marks the contest's scoreboard as changed, and locks the contest until the transaction ends.
 * Locks are always taken in the order problem, attempt, contest, board.
 */
export async function touchContest(transaction: Database, id: number): Promise<Contest> {
  const contest = await transaction.contest.update({ where: { id }, data: { revision: { increment: 1 } } });
  await notify(transaction, `contest:${id}`);
  return contest;
}
