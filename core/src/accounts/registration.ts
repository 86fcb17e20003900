import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction, isUniqueViolation } from '../database.ts';
import { nameKey } from '../fields.ts';
import { Refusal, valid } from '../refusal.ts';
import { type Account, isAdmin, requireOrganiser, type Viewer } from '../viewer.ts';
import { ACCOUNT, nameField, passwordField } from './fields.ts';
import { listed } from './list-layout.ts';
import { requirePasswords } from './login.ts';
import { hashPassword, randomPassword } from './passwords.ts';
import { limitRate } from './rate-limits.ts';

export const registration = z.object({ name: nameField, password: passwordField });

/** An admin may register others at any rate, and while registration is closed. */
export async function register(
  core: Core,
  viewer: Viewer,
  input: z.input<typeof registration>,
  address: string,
): Promise<Account> {
  if (!isAdmin(viewer)) requirePasswords(core);
  if (!isAdmin(viewer) && core.settings.registration === 'closed') {
    throw new Refusal('forbidden', 'Registration is closed. Ask an organiser for an account.');
  }
  const { name, password } = valid(registration, input);
  if (!isAdmin(viewer)) await limitRate(core, 'registrationsPerMinute', address);
  const passwordHash = await hashPassword(password, core.settings.passwordCost);
  try {
    return await inTransaction(core.db, async (db) => {
      const account = await db.user.create({ data: { name, nameKey: nameKey(name), passwordHash }, select: ACCOUNT });
      if (viewer && isAdmin(viewer)) await recordAction(db, viewer, 'created an account', name);
      return account;
    });
  } catch (error) {
    throw isUniqueViolation(error) ? new Refusal('conflict', `The name “${name}” is taken.`) : error;
  }
}

/** A made-up password cannot be guessed at any cost. At the usual one, a long list outlasts a proxy's patience. */
const MADE_UP_COST = 10;

export async function makeUpPassword(core: Core): Promise<{ password: string; passwordHash: string }> {
  const password = randomPassword();
  return { password, passwordHash: await hashPassword(password, Math.min(core.settings.passwordCost, MADE_UP_COST)) };
}

const wantedAccount = z.object({
  name: nameField,
  password: passwordField.optional(),
  /** The name was made up, so an account that has it is a stranger's. */
  mustBeNew: z.boolean().optional(),
});

export type WantedAccount = z.infer<typeof wantedAccount>;

export interface CreatedAccount extends Account {
  /** False if the name already had an account, which is left as it was. */
  created: boolean;
  /** The password that was made up for a new account that was given none. */
  password: string | null;
}

function byNameKey(wanted: WantedAccount[]): Map<string, WantedAccount> {
  const rows = new Map<string, WantedAccount>();
  for (const [index, given] of wanted.entries()) {
    const { data, error } = wantedAccount.safeParse(given);
    if (error) {
      const [{ path, message }] = error.issues;
      throw new Refusal('invalid', `In row ${index + 1}, the ${path.join('.')} ${message}.`);
    }
    if (!rows.has(nameKey(data.name))) rows.set(nameKey(data.name), data);
  }
  return rows;
}

/**
 * For an import: one account for each distinct name, in order. `use` runs in the transaction that makes them, so if it
 * refuses, or any row is faulty, nothing is made.
 */
export async function createAccounts(
  core: Core,
  viewer: Viewer,
  wanted: WantedAccount[],
  use?: (transaction: Database, accounts: CreatedAccount[]) => Promise<void>,
): Promise<CreatedAccount[]> {
  const creator = requireOrganiser(viewer);
  const rows = byNameKey(wanted);
  const named = { where: { nameKey: { in: [...rows.keys()] } }, select: { ...ACCOUNT, nameKey: true } };
  const existing = new Set((await core.db.user.findMany(named)).map((user) => user.nameKey));
  const missing = [...rows].filter(([key]) => !existing.has(key));
  if (core.settings.oidcOnly && missing.length > 0) {
    const names = listed(missing.map(([, { name }]) => name));
    const way = 'Have them log in once, and list them by their user names';
    throw new Refusal(
      'conflict',
      `This site takes no passwords, so an import cannot make accounts for ${names}. ${way}.`,
    );
  }
  const madeUp = new Map<string, string>();
  const data: { name: string; nameKey: string; passwordHash: string; creatorId: number }[] = [];
  // One at a time, so that people who are logging in meanwhile do not wait behind the whole list.
  for (const [key, { name, password: given }] of missing) {
    const { password, passwordHash } =
      given === undefined
        ? await makeUpPassword(core)
        : { password: null, passwordHash: await hashPassword(given, core.settings.passwordCost) };
    if (password) madeUp.set(key, password);
    data.push({ name, nameKey: key, passwordHash, creatorId: creator.id });
  }
  return inTransaction(core.db, async (db) => {
    const made = await db.user.createManyAndReturn({ data, skipDuplicates: true, select: { id: true } });
    const madeIds = new Set(made.map(({ id }) => id));
    const users = new Map((await db.user.findMany(named)).map(({ nameKey: key, ...user }) => [key, user]));
    const accounts = [...rows].map(([key, { name, mustBeNew }]) => {
      const user = users.get(key);
      const created = user !== undefined && madeIds.has(user.id);
      if (!user || (mustBeNew && !created)) {
        throw new Refusal(
          'conflict',
          `The name “${name}” was taken or given up during the import. Send the file again.`,
        );
      }
      return { ...user, created, password: created ? (madeUp.get(key) ?? null) : null };
    });
    if (made.length > 0) await recordAction(db, creator, 'imported accounts', `${made.length} new`);
    await use?.(db, accounts);
    return accounts;
  });
}
