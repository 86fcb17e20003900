import type { Prisma, User } from '@podium/prisma';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, escapeLike, inTransaction } from '../database.ts';
import { nameKey, textField } from '../fields.ts';
import { lock } from '../locks.ts';
import { type Page, pageById, pageQuery } from '../paging.ts';
import { found, Refusal } from '../refusal.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';
import { hashPassword, randomPassword } from './passwords.ts';
import { profileView } from './profile.ts';
import { STAND_IN_KEY } from './stand-in.ts';

export const userView = profileView.extend({
  id: z.number(),
  disabled: z.boolean(),
  ranked: z.boolean().describe('Whether they are on the practice boards.'),
});
export const userQuery = pageQuery.extend({ search: textField(0, 100).optional().describe('A part of the name.') });
export const issuedPassword = z.object({ name: z.string(), password: z.string().describe('Shown only this once.') });
export type UserView = z.output<typeof userView>;
export type IssuedPassword = z.output<typeof issuedPassword>;

const ACTIVE_ADMIN = { role: 'admin', disabled: false } as const;

export function presentUser({ id, name, role, disabled, ranked, createdAt }: User): UserView {
  return { id, name, role, disabled, ranked, createdAt: createdAt.toISOString() };
}

export async function findUser(db: Database, name: string): Promise<User> {
  return found(await db.user.findUnique({ where: { nameKey: nameKey(name) } }), 'user');
}

/** Makes the first admin if there is none. Of any number of processes that race, one gets the password. */
export async function ensureAdmin(core: Core): Promise<IssuedPassword | null> {
  if (await core.db.user.findFirst({ where: ACTIVE_ADMIN })) return null;
  const password = randomPassword();
  const passwordHash = await hashPassword(password, core.settings.passwordCost);
  return inTransaction(core.db, async (db) => {
    await lock(db, { admins: 0 });
    if (await db.user.findFirst({ where: ACTIVE_ADMIN })) return null;
    // A contestant who got to the name first keeps it, and stays a contestant.
    for (let number = 1; ; number++) {
      const name = number === 1 ? 'admin' : `admin${number}`;
      const data = { name, nameKey: name, passwordHash, role: 'admin' as const };
      if ((await db.user.createMany({ data, skipDuplicates: true })).count > 0) return { name, password };
    }
  });
}

export async function listUsers(
  core: Core,
  viewer: Viewer,
  { search = '', cursor, limit }: z.output<typeof userQuery>,
): Promise<Page<UserView>> {
  requireAdmin(viewer);
  const where = {
    nameKey: { contains: escapeLike(nameKey(search)), not: STAND_IN_KEY },
    id: { gt: cursor },
  };
  return pageById(await core.db.user.findMany({ where, orderBy: { id: 'asc' }, take: limit + 1 }), limit, presentUser);
}

export async function getUser(core: Core, viewer: Viewer, name: string): Promise<UserView> {
  requireAdmin(viewer);
  return presentUser(await findUser(core.db, name));
}

/** For a change that leaves the user no active admin. The caller holds the lock of the admins. */
export async function requireAnotherAdmin(transaction: Database, { id, name }: User): Promise<void> {
  if (await transaction.user.findFirst({ where: { ...ACTIVE_ADMIN, id: { not: id } } })) return;
  throw new Refusal('conflict', `${name} is the last admin. Make someone else an admin first.`);
}

/** Whoever knew the password may have made a session or a token with it, or linked an identity of their own. */
export function endingWaysIn({ settings }: Core, { passwordHash }: User): Prisma.UserUpdateInput {
  const all = { deleteMany: {} };
  return { sessions: all, tokens: all, identities: passwordHash !== null && !settings.oidcOnly ? all : undefined };
}

async function replacePassword(core: Core, name: string, admin: Viewer): Promise<IssuedPassword> {
  const user = await findUser(core.db, name);
  const password = randomPassword();
  const passwordHash = await hashPassword(password, core.settings.passwordCost);
  await inTransaction(core.db, async (db) => {
    await db.user.update({ where: { id: user.id }, data: { passwordHash, ...endingWaysIn(core, user) } });
    if (admin) await recordAction(db, admin, 'reset a password', user.name);
  });
  return { name: user.name, password };
}

/** Gives the user a random password. The old one may have been stolen, so their sessions and tokens end too. */
export async function resetPassword(core: Core, viewer: Viewer, name: string): Promise<IssuedPassword> {
  return replacePassword(core, name, requireAdmin(viewer));
}

/** {@link resetPassword} for the operator's command line, whose authority is its access to the database. */
export function resetPasswordAsOperator(core: Core, name: string): Promise<IssuedPassword> {
  return replacePassword(core, name, null);
}
