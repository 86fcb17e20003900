import { z } from 'zod';
import type { Core } from '../core.ts';
import { timeField } from '../fields.ts';
import { type Page, pageById, type pageQuery } from '../paging.ts';
import { isAdmin, requireOrganiser, type Viewer } from '../viewer.ts';

export const actionView = z.object({
  id: z.number(),
  admin: z.string(),
  action: z.string(),
  subject: z.string(),
  createdAt: timeField,
});

/** The record of what admins and organisers did, newest first. An organiser is given only their own part. */
export async function listActions(
  core: Core,
  viewer: Viewer,
  { cursor, limit }: z.output<typeof pageQuery>,
): Promise<Page<z.output<typeof actionView>>> {
  const reader = requireOrganiser(viewer);
  const rows = await core.db.adminAction.findMany({
    where: { id: { lt: cursor }, adminId: isAdmin(reader) ? undefined : reader.id },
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
