import { z } from 'zod';
import type { Core } from '../core.ts';
import { timeField } from '../fields.ts';
import { type Page, pageById, type pageQuery } from '../paging.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';

export const actionView = z.object({
  id: z.number(),
  admin: z.string(),
  action: z.string(),
  subject: z.string(),
  createdAt: timeField,
});

/** The record of what admins did, newest first. */
export async function listActions(
  core: Core,
  viewer: Viewer,
  { cursor, limit }: z.output<typeof pageQuery>,
): Promise<Page<z.output<typeof actionView>>> {
  requireAdmin(viewer);
  const rows = await core.db.adminAction.findMany({
    where: { id: { lt: cursor } },
    include: { admin: { select: { name: true } } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  return pageById(rows, limit, ({ id, admin, action, subject, createdAt }) => ({
    id,
    admin: admin.name,
    action,
    subject,
    createdAt: createdAt.toISOString(),
  }));
}
