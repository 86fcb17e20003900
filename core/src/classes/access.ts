/** Only its members and whoever manages it know of a group. */
import type { Group, Prisma } from '@podium/prisma';
import { loadCatalogue } from '../contests/catalogue.ts';
import { dueOf } from '../contests/phases.ts';
import type { FullContest } from '../contests/stored.ts';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import { lock } from '../locks.ts';
import { found } from '../refusal.ts';
import {
  type Account,
  isOrganiser,
  manages,
  requireManager,
  requireOrganiser,
  requireUser,
  type Viewer,
} from '../viewer.ts';

/** Those that the user is in, or runs. */
export function groupsOf(user: Account): Prisma.GroupWhereInput {
  const isIn = { enrolments: { some: { userId: user.id } } };
  return isOrganiser(user) ? { OR: [isIn, { ownerId: user.id }] } : isIn;
}

/** Whether the viewer is a member of any. */
export async function hasGroups(core: Core, viewer: Viewer): Promise<boolean> {
  if (!viewer) return false;
  const count = (): Promise<number> => core.db.enrolment.count({ where: { userId: viewer.id } });
  return (await remember(core, 'groups', `of ${viewer.id}`, count)) > 0;
}

export async function isEnrolled(db: Database, groupId: number, userId: number): Promise<boolean> {
  return (await db.enrolment.count({ where: { groupId, userId } })) > 0;
}

export async function findKnownGroup(core: Core, viewer: Viewer, slug: string): Promise<Group> {
  const user = requireUser(viewer);
  const group = await core.db.group.findUnique({ where: { slug } });
  const isKnown = group && (manages(user, group) || (await isEnrolled(core.db, group.id, user.id)));
  return found(isKnown ? group : null, 'group');
}

export async function findManagedGroup(
  core: Core,
  viewer: Viewer,
  slug: string,
): Promise<{ manager: Account; group: Group }> {
  const group = await findKnownGroup(core, requireOrganiser(viewer), slug);
  return { manager: requireManager(viewer, group), group };
}

/** In the order of their deadlines. */
export async function assignmentsOf(core: Core, { id }: Group): Promise<FullContest[]> {
  const assignments = [...(await loadCatalogue(core)).contests.values()].filter(({ groupId }) => groupId === id);
  return assignments.sort((a, b) => dueOf(a).getTime() - dueOf(b).getTime());
}

/** The slugs of a group and of one of its assignments. */
export interface AssignmentPath {
  slug: string;
  assignment: string;
}

export async function findManagedAssignment(
  core: Core,
  viewer: Viewer,
  { slug, assignment }: AssignmentPath,
): Promise<{ manager: Account; group: Group; contest: FullContest }> {
  const { manager, group } = await findManagedGroup(core, viewer, slug);
  const contest = (await loadCatalogue(core)).contests.get(assignment);
  return { manager, group, contest: found(contest?.groupId === group.id ? contest : null, 'assignment') };
}

/** Keeps the members and the assignments of the groups as they are until the transaction ends. */
export async function lockGroups(transaction: Database, ids: number[]): Promise<void> {
  await lock(transaction, { group: ids });
  for (const id of ids) found(await transaction.group.findUnique({ where: { id } }), 'group');
}

/** Locks the group and then its assignments, and returns their ids. */
export async function lockAssignments(transaction: Database, groupId: number): Promise<number[]> {
  await lockGroups(transaction, [groupId]);
  const readIds = async (): Promise<number[]> =>
    (await transaction.contest.findMany({ where: { groupId }, select: { id: true } })).map(({ id }) => id);
  await lock(transaction, { contest: await readIds() });
  // One may have been deleted while its lock was awaited.
  return readIds();
}
