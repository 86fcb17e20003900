import { randomBytes } from 'node:crypto';
import type { Prisma } from '@podium/prisma';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { inTransaction, isUniqueViolation } from '../database.ts';
import { slugField, textField } from '../fields.ts';
import { type Page, pageById, type pageQuery } from '../paging.ts';
import { found, Refusal } from '../refusal.ts';
import { type Account, managedBy, manages, requireOrganiser, requireUser, type Viewer } from '../viewer.ts';
import { findKnownGroup, findManagedGroup, groupsOf, lockAssignments, lockGroups } from './access.ts';
import { privateSlug } from './slugs.ts';

export const groupInput = z.strictObject({
  title: textField(1, 200),
  slug: slugField.optional().describe('By default as before, or made from the title.'),
});

export const groupView = z.object({
  id: z.number(),
  slug: z.string(),
  title: z.string(),
  owner: z.string().nullable(),
  members: z.number(),
  assignments: z.number(),
  enrolled: z.boolean().describe('Whether the viewer is a member.'),
  managed: z.boolean().describe('Whether the viewer may change it.'),
  joinCode: z
    .string()
    .nullable()
    .describe('For whoever manages it, while its link is on. The link is `/groups/join/CODE`.'),
});

export type GroupView = z.infer<typeof groupView>;

type GroupInput = z.infer<typeof groupInput>;

type PageQuery = z.infer<typeof pageQuery>;

async function pageGroups(
  core: Core,
  viewer: Account,
  matching: Prisma.GroupWhereInput,
  { cursor, limit }: PageQuery,
): Promise<Page<GroupView>> {
  const groups = await core.db.group.findMany({
    where: { AND: [matching, { id: { lt: cursor } }] },
    include: {
      owner: { select: { name: true } },
      enrolments: { where: { userId: viewer.id } },
      _count: { select: { enrolments: true, assignments: true } },
    },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  return pageById(groups, limit, (group) => ({
    id: group.id,
    slug: group.slug,
    title: group.title,
    owner: group.owner?.name ?? null,
    members: group._count.enrolments,
    assignments: group._count.assignments,
    enrolled: group.enrolments.length > 0,
    managed: manages(viewer, group),
    joinCode: manages(viewer, group) ? group.joinCode : null,
  }));
}

/** Those that the viewer is in or runs, newest first. */
export function listGroups(core: Core, viewer: Viewer, query: PageQuery): Promise<Page<GroupView>> {
  const user = requireUser(viewer);
  return pageGroups(core, user, groupsOf(user), query);
}

export function listManagedGroups(core: Core, viewer: Viewer, query: PageQuery): Promise<Page<GroupView>> {
  const manager = requireOrganiser(viewer);
  return pageGroups(core, manager, managedBy(manager), query);
}

export async function getGroup(core: Core, viewer: Viewer, slug: string): Promise<GroupView> {
  const { id } = await findKnownGroup(core, viewer, slug);
  return found((await pageGroups(core, requireUser(viewer), { id }, { limit: 1 })).items[0], 'group');
}

export async function getManagedGroup(core: Core, viewer: Viewer, slug: string): Promise<GroupView> {
  await findManagedGroup(core, viewer, slug);
  return getGroup(core, viewer, slug);
}

function newJoinCode(): string {
  return randomBytes(16).toString('hex');
}

function refuseTaken(slug: string, error: unknown): never {
  throw isUniqueViolation(error) ? new Refusal('conflict', `The slug ${slug} cannot be used. Choose another.`) : error;
}

/** Its link is on from the start. */
export async function createGroup(core: Core, viewer: Viewer, input: GroupInput): Promise<GroupView> {
  const manager = requireOrganiser(viewer);
  const { title, slug = privateSlug(title) } = input;
  await inTransaction(core.db, async (transaction) => {
    await transaction.group.create({ data: { slug, title, ownerId: manager.id, joinCode: newJoinCode() } });
    await recordAction(transaction, manager, 'created a group', slug);
  }).catch((error) => refuseTaken(slug, error));
  return getGroup(core, viewer, slug);
}

async function changeGroup(
  core: Core,
  viewer: Viewer,
  slug: string,
  action: string,
  data: { slug?: string; title?: string; joinCode?: string | null },
): Promise<GroupView> {
  const { manager, group } = await findManagedGroup(core, viewer, slug);
  const newSlug = data.slug ?? slug;
  await inTransaction(core.db, async (transaction) => {
    await lockGroups(transaction, [group.id]);
    await transaction.group.update({ where: { id: group.id }, data });
    await recordAction(transaction, manager, action, newSlug);
  }).catch((error) => refuseTaken(newSlug, error));
  return getGroup(core, viewer, newSlug);
}

export function renameGroup(core: Core, viewer: Viewer, slug: string, input: GroupInput): Promise<GroupView> {
  return changeGroup(core, viewer, slug, 'renamed a group', input);
}

/** The link that it had stops working. */
export function renewJoinLink(core: Core, viewer: Viewer, slug: string): Promise<GroupView> {
  return changeGroup(core, viewer, slug, "renewed a group's link", { joinCode: newJoinCode() });
}

export async function closeJoinLink(core: Core, viewer: Viewer, slug: string): Promise<void> {
  await changeGroup(core, viewer, slug, "turned off a group's link", { joinCode: null });
}

/** With its assignments, unless there is work in one. Its members keep their accounts. */
export async function deleteGroup(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const { manager, group } = await findManagedGroup(core, viewer, slug);
  await inTransaction(core.db, async (transaction) => {
    await lockAssignments(transaction, group.id);
    const used = await transaction.contest.findFirst({ where: { groupId: group.id, submissions: { some: {} } } });
    if (used) {
      throw new Refusal('conflict', `The assignment “${used.title}” has submissions, so its group cannot be deleted.`);
    }
    await transaction.contest.deleteMany({ where: { groupId: group.id } });
    await transaction.group.delete({ where: { id: group.id } });
    await recordAction(transaction, manager, 'deleted a group', slug);
  });
}
