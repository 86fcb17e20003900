import type { Contest, Entrant } from '@podium/prisma';
import type { Database } from '../database.ts';
import { lock } from '../locks.ts';
import { found } from '../refusal.ts';
import type { Account } from '../viewer.ts';

/** The contest and the user's entrant in it, which stay as they are until the transaction ends. Others do not wait. */
export async function lockOwnEntry(
  transaction: Database,
  contestId: number,
  { id: userId }: Account,
): Promise<{ contest: Contest; entrant: Entrant | null }> {
  await lock(transaction, { contest: contestId, user: userId }, { shared: 'contest' });
  const contest = found(await transaction.contest.findUnique({ where: { id: contestId } }), 'contest');
  const member = await transaction.member.findFirst({ where: { contestId, userId } });
  if (!member) return { contest, entrant: null };
  await lock(transaction, { entrant: member.entrantId });
  return { contest, entrant: await transaction.entrant.findUnique({ where: { id: member.entrantId } }) };
}
