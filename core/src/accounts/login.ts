import type { User } from '@podium/prisma';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { nameKey } from '../fields.ts';
import { Refusal, valid } from '../refusal.ts';
import { type Account, requireUser, type Viewer } from '../viewer.ts';
import { passwordField } from './fields.ts';
import { hashPassword, verifyPassword } from './passwords.ts';
import { forgetRate, limitRate } from './rate-limits.ts';

export const credentials = z.object({ name: z.string().max(1024), password: z.string().max(1024) });

/** Refuses where the provider is the only way in. */
export function requirePasswords({ settings }: Core): void {
  if (!settings.oidcOnly) return;
  const way = 'Log in on its pages, where your account page makes API tokens (for `podium login --with-token`).';
  throw new Refusal('forbidden', `This site takes no passwords. ${way}`);
}

/** The account of a user who has proved who they are. */
export function admit({ id, name, role, disabled }: User): Account {
  if (disabled) throw new Refusal('forbidden', 'This account is disabled. Ask an organiser.');
  return { id, name, role };
}

/** Guesses are counted by name and address together, so that nobody elsewhere can lock a user out. */
export async function logIn(core: Core, input: z.input<typeof credentials>, address: string): Promise<Account> {
  requirePasswords(core);
  const { name, password } = valid(credentials, input);
  const guesser = `${address} ${nameKey(name)}`;
  await limitRate(core, 'loginsPerMinute', address);
  await limitRate(core, 'passwordGuessesPerMinute', guesser);
  const user = await core.db.user.findUnique({ where: { nameKey: nameKey(name) } });
  const right = await verifyPassword(password, user?.passwordHash ?? null, core.settings.passwordCost);
  if (!user || !right) throw new Refusal('unauthenticated', 'The name or the password is wrong.');
  await forgetRate(core, 'passwordGuessesPerMinute', guesser);
  return admit(user);
}

export const passwordChange = z.object({
  currentPassword: z.string().max(1024).default('').describe('Not needed for an account that has only the provider.'),
  newPassword: passwordField,
});

/** Ends all of the user's sessions. Their API tokens stay, to be revoked one by one. */
export async function changePassword(core: Core, viewer: Viewer, input: z.input<typeof passwordChange>): Promise<void> {
  const { id } = requireUser(viewer);
  requirePasswords(core);
  const { currentPassword, newPassword } = valid(passwordChange, input);
  const { passwordCost } = core.settings;
  await limitRate(core, 'passwordGuessesPerMinute', String(id));
  const user = await core.db.user.findUniqueOrThrow({ where: { id }, include: { identities: true } });
  const isFirst = user.passwordHash === null && user.identities.length > 0;
  if (!isFirst && !(await verifyPassword(currentPassword, user.passwordHash, passwordCost))) {
    throw new Refusal('invalid', 'The current password is wrong.');
  }
  const passwordHash = await hashPassword(newPassword, passwordCost);
  await core.db.user.update({ where: { id }, data: { passwordHash, sessions: { deleteMany: {} } } });
}
