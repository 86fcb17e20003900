import type { User } from '@podium/prisma';
import { z } from 'zod';
import { nameField, roleField } from '../accounts/fields.ts';
import { endingWaysIn, presentUser, requireAnotherAdmin, userView } from '../accounts/management.ts';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, isUniqueViolation } from '../database.ts';
import { nameKey } from '../fields.ts';
import { Refusal, valid } from '../refusal.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';
import { type LockedUser, withLockedUser } from './locked-user.ts';
import { RENAMED_FROM, renameInRecord } from './record.ts';

const changeable = z
  .looseObject({
    name: nameField.describe('Where they entered a contest alone, the entrant is renamed too.'),
    role: roleField,
    disabled: z.boolean().describe('A disabled user cannot log in, and stays on the boards.'),
    ranked: z.boolean().describe('A user who is not ranked is on no practice board, and sets no best there.'),
  })
  .partial();

/** Other fields may come along, as when a user is sent back as it was read, but they alone would do nothing. */
export const userChange = changeable.refine(
  (body) => Object.keys(body).length === 0 || Object.keys(changeable.shape).some((field) => field in body),
  'Only name, role, disabled and ranked can be changed.',
);

export const changedUser = userView.extend({
  passwordCleared: z
    .boolean()
    .describe('They were given a higher role, and the organiser who made the account knew its password. Reset it.'),
});

/** An entrant that is the user alone, under their own name, follows that name. A team keeps its own. */
async function rename(transaction: Database, { user, entries }: LockedUser, name: string): Promise<void> {
  const data = { name, nameKey: nameKey(name) };
  await transaction.user.update({ where: { id: user.id }, data }).catch((error: unknown) => {
    throw isUniqueViolation(error) ? new Refusal('conflict', `The name “${name}” is taken.`) : error;
  });
  const lone = entries.filter((entry) => !entry.shared && entry.nameKey === user.nameKey);
  const [ids, contestIds] = [lone.map(({ id }) => id), lone.map(({ contestId }) => contestId)];
  const clash = await transaction.entrant.findFirst({
    where: { contestId: { in: contestIds }, nameKey: data.nameKey, id: { notIn: ids } },
    include: { contest: true },
  });
  if (clash) {
    const where = `“${clash.contest.title}”, which ${user.name} has entered,`;
    throw new Refusal('conflict', `${where} has another entrant named “${clash.name}”.`);
  }
  await transaction.entrant.updateMany({ where: { id: { in: ids } }, data });
  await renameInRecord(transaction, user.nameKey, name);
}

/** An organiser has seen the passwords of the accounts that they made, and must not gain the rights given to one. */
async function isKnownToOrganiser(transaction: Database, { creatorId }: User): Promise<boolean> {
  return creatorId !== null && (await transaction.user.count({ where: { id: creatorId, role: { not: 'admin' } } })) > 0;
}

function actionsBetween(before: User, after: User): string[] {
  const actions = [
    after.name !== before.name && RENAMED_FROM + before.name,
    after.role !== before.role && `changed a role to ${after.role}`,
    after.disabled !== before.disabled && `${after.disabled ? 'disabled' : 'enabled'} an account`,
    after.ranked !== before.ranked && `${after.ranked ? 'put a user back on' : 'took a user off'} the practice boards`,
  ];
  return actions.filter((action) => action !== false);
}

/** Makes all of the changes, or none. */
export async function updateUser(
  core: Core,
  viewer: Viewer,
  name: string,
  input: z.input<typeof userChange>,
): Promise<z.output<typeof changedUser>> {
  const admin = requireAdmin(viewer);
  const { name: newName, role, disabled, ranked } = valid(userChange, input);
  return withLockedUser(core, name, async (transaction, locked) => {
    const before = locked.user;
    if (disabled || (role ?? 'admin') !== 'admin') await requireAnotherAdmin(transaction, before);
    if (newName !== undefined && newName !== before.name) await rename(transaction, locked, newName);
    const promoted = before.role === 'contestant' && (role ?? 'contestant') !== 'contestant';
    const passwordCleared = promoted && (await isKnownToOrganiser(transaction, before));
    const clearing = passwordCleared && {
      passwordHash: null,
      creator: { disconnect: true },
      ...endingWaysIn(core, before),
    };
    const after = await transaction.user.update({
      where: { id: before.id },
      data: { role, disabled, ranked, ...clearing },
    });
    if (after.disabled) await transaction.session.deleteMany({ where: { userId: after.id } });
    for (const action of actionsBetween(before, after)) await recordAction(transaction, admin, action, after.name);
    return { ...presentUser(after), passwordCleared };
  });
}
