import { z } from 'zod';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { textField, timeField } from '../fields.ts';
import { type Page, pageById, type pageQuery } from '../paging.ts';
import { Refusal, valid } from '../refusal.ts';
import { requireUser, type Viewer } from '../viewer.ts';
import { ACCOUNT } from './fields.ts';
import { limitRate } from './rate-limits.ts';
import { hashSecret, newSecret, sameSecret } from './secrets.ts';

export const tokenRequest = z.object({ label: textField(1, 100).describe('What the token is for.') });
export const tokenView = z.object({ id: z.number(), label: z.string(), createdAt: timeField });
export const newTokenView = tokenView.extend({ token: z.string().describe('Shown only this once.') });
export type TokenView = z.output<typeof tokenView>;

function present({ id, label, createdAt }: { id: number; label: string; createdAt: Date }): TokenView {
  return { id, label, createdAt: createdAt.toISOString() };
}

export async function createToken(
  core: Core,
  viewer: Viewer,
  input: z.input<typeof tokenRequest>,
): Promise<z.output<typeof newTokenView>> {
  const { id: userId } = requireUser(viewer);
  const { label } = valid(tokenRequest, input);
  await limitRate(core, 'loginsPerMinute', `user ${userId}`);
  const token = `podium_${newSecret()}`;
  return { ...present(await core.db.apiToken.create({ data: { hash: hashSecret(token), userId, label } })), token };
}

export async function listTokens(
  core: Core,
  viewer: Viewer,
  { cursor, limit }: z.output<typeof pageQuery>,
): Promise<Page<TokenView>> {
  const where = { userId: requireUser(viewer).id, id: { lt: cursor } };
  return pageById(await core.db.apiToken.findMany({ where, orderBy: { id: 'desc' }, take: limit + 1 }), limit, present);
}

export async function revokeToken(core: Core, viewer: Viewer, id: number): Promise<void> {
  const { count } = await core.db.apiToken.deleteMany({ where: { id, userId: requireUser(viewer).id } });
  if (count === 0) throw new Refusal('not-found', 'There is no such token.');
}

/** Null if the token is not valid. The setting `adminToken` is a token of the first admin who is not disabled. */
export function viewerOfToken(core: Core, token: string): Promise<Viewer> {
  const { adminToken } = core.settings;
  const hash = hashSecret(token);
  const owner =
    adminToken && sameSecret(token, adminToken) ? { role: 'admin' as const } : { tokens: { some: { hash } } };
  return remember(core, 'logins', `token ${hash}`, () =>
    core.db.user.findFirst({ where: { ...owner, disabled: false }, orderBy: { id: 'asc' }, select: ACCOUNT }),
  );
}
