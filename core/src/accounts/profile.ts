import { z } from 'zod';
import type { Core } from '../core.ts';
import { nameKey, timeField } from '../fields.ts';
import { found } from '../refusal.ts';
import { roleField } from './fields.ts';

/** What anyone may know of a user. It holds no results, since a contest may be keeping some of them private. */
export const profileView = z.object({ name: z.string(), role: roleField, createdAt: timeField });
export type ProfileView = z.output<typeof profileView>;

export async function getProfile(core: Core, name: string): Promise<ProfileView> {
  const user = found(await core.db.user.findUnique({ where: { nameKey: nameKey(name) } }), 'user');
  return { name: user.name, role: user.role, createdAt: user.createdAt.toISOString() };
}
