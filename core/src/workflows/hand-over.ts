import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { nameKey, textField } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import { isAdmin, isOrganiser, requireAdmin, type Viewer } from '../viewer.ts';

export const ownedThing = z.object({ kind: z.enum(['problem', 'contest', 'group']), slug: textField(1, 200) });
export const ownerField = z.object({
  owner: textField(1, 200).nullable().describe("An organiser's name. Null where only admins manage it."),
});

type OwnedThing = z.infer<typeof ownedThing>;

async function findOwned(db: Database, { kind, slug }: OwnedThing): Promise<{ id: number; ownerId: number | null }> {
  const query = { where: { slug }, select: { id: true, ownerId: true } } as const;
  switch (kind) {
    case 'problem':
      return found(await db.problem.findUnique(query), kind);
    case 'contest':
      return found(await db.contest.findUnique(query), kind);
    case 'group':
      return found(await db.group.findUnique(query), kind);
  }
}

export async function getOwner(core: Core, viewer: Viewer, thing: OwnedThing): Promise<z.infer<typeof ownerField>> {
  requireAdmin(viewer);
  const { ownerId } = await findOwned(core.db, thing);
  const owner = ownerId === null ? null : await core.db.user.findUnique({ where: { id: ownerId } });
  return { owner: owner?.name ?? null };
}

/** Whether the viewer is an admin who has anyone to hand a thing to. */
export async function canHandOver(core: Core, viewer: Viewer): Promise<boolean> {
  if (!isAdmin(viewer)) return false;
  return (await core.db.user.findFirst({ where: { role: 'organiser' }, select: { id: true } })) !== null;
}

async function findOrganiserId(db: Database, name: string): Promise<number> {
  const user = await db.user.findUnique({ where: { nameKey: nameKey(name) } });
  if (!user) throw new Refusal('invalid', `No user is named ${name}.`);
  if (!isOrganiser(user)) throw new Refusal('invalid', `${user.name} is not an organiser. Give them that role first.`);
  return user.id;
}

/** Gives a problem, a contest or a group another owner. An assignment always has the owner of its group. */
export async function handOver(
  core: Core,
  viewer: Viewer,
  thing: OwnedThing,
  { owner }: z.infer<typeof ownerField>,
): Promise<void> {
  const admin = requireAdmin(viewer);
  await inTransaction(core.db, async (db) => {
    const { id } = await findOwned(db, thing);
    const data = { ownerId: owner === null ? null : await findOrganiserId(db, owner) };
    if (thing.kind === 'problem') await db.problem.updateMany({ where: { id }, data });
    if (thing.kind === 'contest') {
      const { count } = await db.contest.updateMany({ where: { id, groupId: null }, data });
      if (count === 0) throw new Refusal('conflict', 'An assignment goes with its group. Hand over the group.');
    }
    if (thing.kind === 'group') {
      await db.group.updateMany({ where: { id }, data });
      await db.contest.updateMany({ where: { groupId: id }, data });
    }
    if (owner === null) await recordAction(db, admin, `took the owner from a ${thing.kind}`, thing.slug);
    else await recordAction(db, admin, `gave an owner to a ${thing.kind}`, `${owner} to ${thing.slug}`);
  });
}
