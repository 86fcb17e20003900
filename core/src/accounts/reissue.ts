/** Passwords are stored only as hashes, so to print a login slip again is to replace its password. */
import type { Prisma } from '@podium/prisma';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { Refusal } from '../refusal.ts';
import { type Account, isAdmin, requireOrganiser, type Viewer } from '../viewer.ts';
import { makeUpPassword } from './registration.ts';

/**
 * The contestants whose accounts the manager imported; for an admin, whom anyone imported. Those who registered by
 * themselves have never had a slip, and keep their passwords.
 */
export function reissuableBy(manager: Account): Prisma.UserWhereInput {
  return { role: 'contestant', disabled: false, creatorId: isAdmin(manager) ? { not: null } : manager.id };
}

/**
 * Gives new passwords to those of the users that the viewer may touch, in the order of their names, and ends their
 * sessions and tokens. `subject` names the contest or the group, for the record.
 */
export async function reissuePasswords(
  core: Core,
  viewer: Viewer,
  userIds: number[],
  subject: string,
): Promise<{ id: number; name: string; password: string }[]> {
  const manager = requireOrganiser(viewer);
  if (core.settings.oidcOnly) throw new Refusal('conflict', 'This site takes no passwords, so it has no login slips.');
  const where = { ...reissuableBy(manager), id: { in: userIds } };
  const users = await core.db.user.findMany({ where, select: { id: true, name: true }, orderBy: { nameKey: 'asc' } });
  if (users.length === 0) throw new Refusal('conflict', 'None of these accounts is one that you can print a slip for.');
  const issued: { id: number; name: string; password: string; passwordHash: string }[] = [];
  for (const user of users) issued.push({ ...user, ...(await makeUpPassword(core)) });
  const ids = users.map(({ id }) => id);
  await inTransaction(core.db, async (db) => {
    await db.$executeRaw`
      UPDATE "User" SET "passwordHash" = new.hash
      FROM unnest(${ids}::int[], ${issued.map(({ passwordHash }) => passwordHash)}::text[]) AS new(id, hash)
      WHERE "User".id = new.id`;
    // Their rows are locked now, so nobody can be promoted between this check and the commit.
    if ((await db.user.count({ where: { ...reissuableBy(manager), id: { in: ids } } })) < ids.length) {
      throw new Refusal('conflict', 'One of the accounts changed meanwhile, so no password was replaced. Try again.');
    }
    await db.session.deleteMany({ where: { userId: { in: ids } } });
    await db.apiToken.deleteMany({ where: { userId: { in: ids } } });
    const whose = users.length === 1 ? users[0].name : `${users.length} accounts`;
    await recordAction(db, manager, 'set new passwords for login slips', `${whose} in ${subject}`);
  });
  return issued.map(({ id, name, password }) => ({ id, name, password }));
}
