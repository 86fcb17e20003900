/** The operator's way in, which needs neither a password nor the provider. */
import { admit } from '../accounts/login.ts';
import { hashSecret, newSecret } from '../accounts/secrets.ts';
import type { Core } from '../core.ts';
import { nameKey } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import type { Account } from '../viewer.ts';

export const LOGIN_LINK_PATH = '/sign-in/once';
export const LOGIN_LINK_MINUTES = 15;

/** A link is stored with the sessions, and so ends with them, under a key that no cookie can give. */
function keyOf(code: string): string {
  return `link ${hashSecret(code)}`;
}

/** For the operator's command line, whose authority is its access to the database. */
export async function createLoginLink(core: Core, name: string): Promise<{ name: string; path: string }> {
  const account = admit(found(await core.db.user.findUnique({ where: { nameKey: nameKey(name) } }), 'user'));
  const code = newSecret();
  const expiresAt = new Date(Date.now() + LOGIN_LINK_MINUTES * 60_000);
  await core.db.session.create({ data: { hash: keyOf(code), userId: account.id, expiresAt } });
  return { name: account.name, path: `${LOGIN_LINK_PATH}?code=${code}` };
}

export async function redeemLoginLink(core: Core, code: string): Promise<Account> {
  const where = { hash: keyOf(code), expiresAt: { gt: new Date() } };
  const link = await core.db.session.findFirst({ where, include: { user: true } });
  // Of two requests at once, only one removes it.
  if (link && (await core.db.session.deleteMany({ where })).count === 1) return admit(link.user);
  throw new Refusal('forbidden', 'This link has been used already, or has expired.');
}
