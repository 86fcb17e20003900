/** Keeps the entrants of a group's assignments the same as its members. */
import { enterAlone } from '../contests/entry.ts';
import type { Database } from '../database.ts';
import { lock } from '../locks.ts';
import { found } from '../refusal.ts';
import type { Account } from '../viewer.ts';
import { isEnrolled, lockAssignments } from './access.ts';

type Person = Pick<Account, 'id' | 'name'>;

/** Enters them in every assignment, past ones too. Someone who was a member before gets their work back. */
export async function enrol(transaction: Database, groupId: number, users: Person[]): Promise<void> {
  const contestIds = await lockAssignments(transaction, groupId);
  const userIds = users.map(({ id }) => id);
  await transaction.enrolment.createMany({
    data: userIds.map((userId) => ({ groupId, userId })),
    skipDuplicates: true,
  });
  await transaction.$executeRaw`
    INSERT INTO "Member" ("contestId", "userId", "entrantId")
    SELECT DISTINCT "contestId", "userId", "entrantId" FROM "Submission"
    WHERE "contestId" = ANY(${contestIds}::int[]) AND "userId" = ANY(${userIds}::int[]) ON CONFLICT DO NOTHING`;
  for (const contestId of contestIds) await enterAlone(transaction, contestId, users);
}

/** For a new assignment. The caller holds the group's lock. */
export async function enterMembers(transaction: Database, groupId: number, contestId: number): Promise<void> {
  const where = { enrolments: { some: { groupId } } };
  await enterAlone(
    transaction,
    contestId,
    await transaction.user.findMany({ where, select: { id: true, name: true } }),
  );
}

/** An entrant that has work stays, with no member: the teacher keeps its grades, and the user loses the assignment. */
export async function unenrol(transaction: Database, groupId: number, userId: number): Promise<void> {
  const contestId = { in: await lockAssignments(transaction, groupId) };
  await lock(transaction, { user: userId });
  found((await isEnrolled(transaction, groupId, userId)) || null, 'member');
  await transaction.enrolment.deleteMany({ where: { groupId, userId } });
  await transaction.entrant.deleteMany({
    where: { contestId, members: { some: { userId } }, submissions: { none: {} } },
  });
  await transaction.member.deleteMany({ where: { contestId, userId } });
}
