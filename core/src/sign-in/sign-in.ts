import { admit } from '../accounts/login.ts';
import { limitRate } from '../accounts/rate-limits.ts';
import { newSecret } from '../accounts/secrets.ts';
import type { Core } from '../core.ts';
import { Refusal } from '../refusal.ts';
import type { Account, Viewer } from '../viewer.ts';
import { findHolder, linkIdentity, registerOutsider } from './identities.ts';
import { authorisationUrl, verifyCallback } from './provider.ts';

/** What the browser keeps while it is at the provider. The server keeps nothing. */
export interface SignInAttempt {
  secret: string;
  /** The id of the user who is linking their account; null for a login. */
  linkerId: number | null;
}

/** With a `linker`, the identity is to become a way into their account. */
export async function beginSignIn(
  core: Core,
  linker: Viewer,
  redirectUri: string,
  address: string,
): Promise<{ attempt: SignInAttempt; url: string }> {
  await limitRate(core, 'loginsPerMinute', address);
  const attempt = { secret: newSecret(), linkerId: linker?.id ?? null };
  return { attempt, url: await authorisationUrl(core, attempt.secret, redirectUri, linker !== null) };
}

export async function finishSignIn(
  core: Core,
  viewer: Viewer,
  { secret, linkerId }: SignInAttempt,
  callback: URL,
  address: string,
): Promise<{ account: Account; outcome: 'returned' | 'registered' | 'linked' }> {
  await limitRate(core, 'loginsPerMinute', address);
  const outsider = await verifyCallback(core, secret, callback);
  if (linkerId !== null) {
    if (viewer?.id !== linkerId) throw new Refusal('forbidden', 'Whoever began this link is no longer logged in here.');
    await linkIdentity(core, viewer, outsider);
    return { account: viewer, outcome: 'linked' };
  }
  const holder = await findHolder(core.db, outsider);
  if (holder) return { account: admit(holder), outcome: 'returned' };
  return { account: admit(await registerOutsider(core, outsider, address)), outcome: 'registered' };
}
