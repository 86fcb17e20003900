/** HTTP Basic authentication, in which a client sends its name and secret with every request. */
import { createHmac } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { ACCOUNT } from '../accounts/fields.ts';
import { logIn } from '../accounts/login.ts';
import { newSecret, sameSecret } from '../accounts/secrets.ts';
import { viewerOfToken } from '../accounts/tokens.ts';
import { remember } from '../copies.ts';
import { type Core, perCore } from '../core.ts';
import { nameKey } from '../fields.ts';
import type { Account } from '../viewer.ts';

const REMEMBERED_LOGINS = 10_000;

/** The last login under each name from each address. */
const loginsOf = perCore(() => ({
  key: newSecret(),
  last: new LRUCache<string, { proof: string; account: Promise<Account> }>({ max: REMEMBERED_LOGINS }),
}));

/**
 * The secret is an API token of that user's, or their password. A password is hashed once, and again only when the
 * account has changed. Any other password takes the remembered one's place, so guesses never get round the rate limits.
 */
export async function viewerOfBasic(core: Core, name: string, secret: string, address: string): Promise<Account> {
  const userKey = nameKey(name);
  const holder = await viewerOfToken(core, secret);
  if (holder && nameKey(holder.name) === userKey) return holder;

  const user = await remember(core, 'logins', `basic ${userKey}`, () =>
    core.db.user.findUnique({
      where: { nameKey: userKey },
      select: { ...ACCOUNT, passwordHash: true, disabled: true },
    }),
  );
  const { key, last } = loginsOf(core);
  const who = `${address} ${userKey}`;
  const proof = createHmac('sha256', key)
    .update(JSON.stringify([user, secret]))
    .digest('hex');
  const known = last.get(who);
  if (known && sameSecret(known.proof, proof)) return known.account;

  const account = logIn(core, { name, password: secret }, address);
  last.set(who, { proof, account });
  account.catch(() => last.peek(who)?.account === account && last.delete(who));
  return account;
}
