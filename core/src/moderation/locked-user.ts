/** Holds still everything in which one user has a part, so that they can be renamed or erased. */
import type { User } from '@podium/prisma';
import { findUser } from '../accounts/management.ts';
import { STAND_IN_KEY } from '../accounts/stand-in.ts';
import { tellNews } from '../contests/stored.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { notify, type Topic } from '../events.ts';
import { lock } from '../locks.ts';

/** An entrant that the user is in, or has submitted for. */
export interface Entry {
  id: number;
  contestId: number;
  nameKey: string;
  /** Whether another user is in it, or has submitted for it. */
  shared: boolean;
}

export interface LockedUser {
  user: User;
  entries: Entry[];
}

function readEntries(db: Database, userId: number): Promise<Entry[]> {
  return db.$queryRaw`
    SELECT e.id, e."contestId", e."nameKey", EXISTS (
      SELECT FROM "Member" WHERE "entrantId" = e.id AND "userId" <> ${userId}
      UNION ALL SELECT FROM "Submission" s JOIN "User" u ON u.id = s."userId"
      WHERE s."entrantId" = e.id AND u.id <> ${userId} AND u."nameKey" <> ${STAND_IN_KEY}
    ) AS shared
    FROM "Entrant" e WHERE e.id IN (
      SELECT "entrantId" FROM "Member" WHERE "userId" = ${userId}
      UNION SELECT "entrantId" FROM "Submission" WHERE "userId" = ${userId}
    )`;
}

/** Those of the contests, and those that the user has submitted to. */
async function readProblemIds(db: Database, userId: number, contestIds: number[]): Promise<number[]> {
  const problems = await db.$queryRaw<{ id: number }[]>`
    SELECT "problemId" AS id FROM "ContestProblem" WHERE "contestId" = ANY(${contestIds}::int[])
    UNION SELECT "problemId" FROM "Submission" WHERE "userId" = ${userId}`;
  return problems.map(({ id }) => id);
}

/** Null if the user got into another contest or problem meanwhile: by now it is too late to lock that in order. */
async function lockUser(transaction: Database, name: string): Promise<LockedUser | null> {
  await lock(transaction, { admins: 0 });
  const user = await findUser(transaction, name);
  const contestIds = (await readEntries(transaction, user.id)).map(({ contestId }) => contestId);
  await lock(transaction, { contest: contestIds });
  const problemIds = new Set(await readProblemIds(transaction, user.id, contestIds));
  await lock(transaction, { problem: [...problemIds], user: user.id });
  // An organiser enters a user without their lock, but no row can come to refer to a row that is held like this.
  await transaction.$executeRaw`SELECT FROM "User" WHERE id = ${user.id} FOR UPDATE`;

  const entries = await readEntries(transaction, user.id);
  if (entries.some(({ contestId }) => !contestIds.includes(contestId))) return null;
  if ((await readProblemIds(transaction, user.id, contestIds)).some((id) => !problemIds.has(id))) return null;
  for (const id of contestIds) await tellNews(transaction, id);
  const topics = [...problemIds].map((id): Topic => `problem:${id}`);
  await notify(transaction, topics);
  return { user, entries };
}

/** Runs `change` in a transaction that holds the set of admins, the user, and their contests and problems. */
export async function withLockedUser<T>(
  core: Core,
  name: string,
  change: (transaction: Database, locked: LockedUser) => Promise<T>,
): Promise<T> {
  for (;;) {
    const done = await inTransaction(core.db, async (transaction) => {
      const locked = await lockUser(transaction, name);
      return locked && { result: await change(transaction, locked) };
    });
    if (done) return done.result;
  }
}
