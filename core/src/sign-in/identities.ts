/** Which account an outside identity opens. Only its issuer and subject decide that, never a name or an address. */
import type { User } from '@podium/prisma';
import { nameField } from '../accounts/fields.ts';
import { limitRate } from '../accounts/rate-limits.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction, isUniqueViolation } from '../database.ts';
import { nameKey } from '../fields.ts';
import { lock } from '../locks.ts';
import { Refusal } from '../refusal.ts';
import { type Account, requireUser, type Viewer } from '../viewer.ts';
import type { Outsider } from './provider.ts';
import { getOwnWaysIn, requireProvider } from './ways-in.ts';

const NAME_CLAIMS = ['preferred_username', 'nickname', 'name', 'email'];
/** Leaves room for a number. */
const LONGEST_WISH = 56;

export function findHolder(db: Database, { issuer, subject }: Outsider): Promise<User | null> {
  return db.user.findFirst({ where: { identities: { some: { issuer, subject } } } });
}

/** Names are public, so an address gives only what stands before its `@`. */
function wishedName(profile: Record<string, unknown>): string {
  const texts = NAME_CLAIMS.map((claim) => profile[claim]).filter((text) => typeof text === 'string');
  const names = texts.map((text) => nameField.safeParse(text.split('@')[0].slice(0, LONGEST_WISH)).data);
  return names.find(Boolean) ?? 'user';
}

/** The first of `wished`, `wished2`, `wished3` and so on that nobody has. */
async function freeName(db: Database, wished: string): Promise<string> {
  const rows = await db.$queryRaw<{ key: string }[]>`
    SELECT "nameKey" AS key FROM "User" WHERE starts_with("nameKey", ${nameKey(wished)})`;
  const taken = new Set(rows.map(({ key }) => key));
  let name = wished;
  for (let number = 2; taken.has(nameKey(name)); number++) name = `${wished}${number}`;
  return name;
}

/** A contestant's account with no password. */
export async function registerOutsider(core: Core, outsider: Outsider, address: string): Promise<User> {
  if (core.settings.oidcRegistration !== 'open') {
    const { name } = requireProvider(core);
    const way = 'If you have an account here, log in to it and link the two. If not, ask an organiser.';
    throw new Refusal('forbidden', `Registration is closed, and no account is linked to yours at ${name}. ${way}`);
  }
  await limitRate(core, 'registrationsPerMinute', address);
  const wished = wishedName(await outsider.profile());
  const identities = { create: { issuer: outsider.issuer, subject: outsider.subject } };
  for (;;) {
    const name = await freeName(core.db, wished);
    try {
      return await core.db.user.create({ data: { name, nameKey: nameKey(name), identities } });
    } catch (error) {
      if (!isUniqueViolation(error)) throw error;
    }
    // Either another request has just registered this very identity, or somebody has taken the name.
    const holder = await findHolder(core.db, outsider);
    if (holder) return holder;
  }
}

export function linkIdentity(core: Core, user: Account, { issuer, subject }: Outsider): Promise<void> {
  const { name } = requireProvider(core);
  return inTransaction(core.db, async (db) => {
    await lock(db, { user: user.id });
    if ((await getOwnWaysIn(core, user, db)).provider) {
      throw new Refusal('conflict', `Your account is already linked to one at ${name}.`);
    }
    const { count } = await db.identity.createMany({
      data: { issuer, subject, userId: user.id },
      skipDuplicates: true,
    });
    if (count === 0) throw new Refusal('conflict', `That account at ${name} is linked to another account here.`);
  });
}

export async function unlinkIdentity(core: Core, viewer: Viewer): Promise<void> {
  const { id: userId } = requireUser(viewer);
  const { password, provider } = await getOwnWaysIn(core, viewer);
  if (!provider) throw new Refusal('not-found', 'Your account is not linked to one at a provider.');
  if (!password) throw new Refusal('conflict', 'That is your only way to log in, so it cannot be unlinked.');
  await core.db.identity.deleteMany({ where: { userId } });
}
