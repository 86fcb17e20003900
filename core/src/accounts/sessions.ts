import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import type { Account, Viewer } from '../viewer.ts';
import { ACCOUNT } from './fields.ts';
import { hashSecret, newSecret } from './secrets.ts';

const DAY_MS = 86_400_000;

export async function openSession(core: Core, account: Account): Promise<{ secret: string; expiresAt: Date }> {
  const secret = newSecret();
  const expiresAt = new Date(Date.now() + core.settings.sessionDays * DAY_MS);
  await core.db.session.create({ data: { hash: hashSecret(secret), userId: account.id, expiresAt } });
  return { secret, expiresAt };
}

export async function viewerOfSession(core: Core, secret: string): Promise<Viewer> {
  const hash = hashSecret(secret);
  const session = await remember(core, 'logins', `session ${hash}`, () =>
    core.db.session.findFirst({
      where: { hash, user: { disabled: false } },
      select: { expiresAt: true, user: { select: ACCOUNT } },
    }),
  );
  return session && session.expiresAt > new Date() ? session.user : null;
}

export async function closeSession(core: Core, secret: string): Promise<void> {
  await core.db.session.deleteMany({ where: { hash: hashSecret(secret) } });
}

/** Removes the sessions and the rate counts whose time has passed. Neither has any effect by then. */
export async function removeExpired(core: Core): Promise<void> {
  const now = new Date();
  await core.db.session.deleteMany({ where: { expiresAt: { lt: now } } });
  await core.db.rateLimit.deleteMany({ where: { expire: { lt: now } } });
}
