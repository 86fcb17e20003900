import type { Group } from '@podium/prisma';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { nameKey, storable } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import { requireUser, type Viewer } from '../viewer.ts';
import { findKnownGroup, findManagedGroup, isEnrolled, lockGroups } from './access.ts';
import { enrol, unenrol } from './enrolment.ts';

const LISTED_NAMES = 10;

export const memberView = z.object({
  name: z.string(),
  fullName: z.string().nullable(),
  email: z.string().nullable(),
  externalId: z.string().nullable().describe('Their number in the system that the roster came from.'),
});

export type MemberView = z.infer<typeof memberView>;

export type Member = MemberView & { userId: number };

const ALPHABET = new Intl.Collator('en', { numeric: true });

/** In the order of their names. With `userId`, that one alone. */
export async function readMembers(db: Database, groupId: number, userId?: number): Promise<Member[]> {
  const rows = await db.enrolment.findMany({
    where: { groupId, userId },
    include: { user: { select: { name: true } } },
  });
  return rows
    .map(({ userId, user: { name }, fullName, email, externalId }) => ({ userId, name, fullName, email, externalId }))
    .sort((a, b) => ALPHABET.compare(a.fullName ?? a.name, b.fullName ?? b.name) || a.userId - b.userId);
}

export async function listMembers(core: Core, viewer: Viewer, slug: string): Promise<MemberView[]> {
  const { group } = await findManagedGroup(core, viewer, slug);
  return (await readMembers(core.db, group.id)).map(({ userId: _, ...member }) => member);
}

/** Users who have accounts: all of them, or none if a name is unknown. */
export async function addMembers(core: Core, viewer: Viewer, slug: string, names: string[]): Promise<void> {
  const { manager, group } = await findManagedGroup(core, viewer, slug);
  if (names.length === 0) throw new Refusal('invalid', 'No name was given.');
  await inTransaction(core.db, async (transaction) => {
    const users = await transaction.user.findMany({ where: { nameKey: { in: names.map(nameKey) } } });
    const keys = new Set(users.map((user) => user.nameKey));
    const unknown = names.filter((name) => !keys.has(nameKey(name))).slice(0, LISTED_NAMES);
    if (unknown.length > 0) throw new Refusal('invalid', `No user is named ${unknown.join(', ')}.`);
    await enrol(transaction, group.id, users);
    await recordAction(transaction, manager, `added ${users.length} to a group`, slug);
  });
}

export async function removeMember(core: Core, viewer: Viewer, slug: string, name: string): Promise<void> {
  const { manager, group } = await findManagedGroup(core, viewer, slug);
  const user = found(await core.db.user.findUnique({ where: { nameKey: nameKey(name) } }), 'member');
  await inTransaction(core.db, async (transaction) => {
    await unenrol(transaction, group.id, user.id);
    await recordAction(transaction, manager, 'removed a member', `${user.name} from ${slug}`);
  });
}

export async function leaveGroup(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const { id } = await findKnownGroup(core, viewer, slug);
  await inTransaction(core.db, (transaction) => unenrol(transaction, id, requireUser(viewer).id));
}

async function findInviting(db: Database, code: string): Promise<Group & { owner: { name: string } | null }> {
  const include = { owner: { select: { name: true } } };
  const group = await db.group.findUnique({ where: { joinCode: storable(code) }, include });
  if (group) return group;
  throw new Refusal(
    'not-found',
    'This link leads to no group. It may have been renewed or turned off: ask for another.',
  );
}

export interface Invitation {
  slug: string;
  title: string;
  owner: string | null;
  enrolled: boolean;
}

/** What anyone who has the link may know of the group. */
export async function getInvitation(core: Core, viewer: Viewer, code: string): Promise<Invitation> {
  const { id, slug, title, owner } = await findInviting(core.db, code);
  const enrolled = viewer !== null && (await isEnrolled(core.db, id, viewer.id));
  return { slug, title, owner: owner?.name ?? null, enrolled };
}

export async function joinGroup(core: Core, viewer: Viewer, code: string): Promise<{ slug: string }> {
  const user = requireUser(viewer);
  return inTransaction(core.db, async (transaction) => {
    await lockGroups(transaction, [(await findInviting(transaction, code)).id]);
    // The link may have been turned off while the lock was awaited.
    const { id, slug } = await findInviting(transaction, code);
    await enrol(transaction, id, [user]);
    return { slug };
  });
}
