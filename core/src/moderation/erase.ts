import { requireAnotherAdmin } from '../accounts/management.ts';
import { ERASED_NAME, standInId } from '../accounts/stand-in.ts';
import { recordAction } from '../audit.ts';
import { noteChange } from '../changes.ts';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import { notify } from '../events.ts';
import { nameKey } from '../fields.ts';
import { topicOf } from '../submissions/add-attempts.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';
import { showRejudgedSets } from '../workflows/switch-test-set.ts';
import { type Entry, type LockedUser, withLockedUser } from './locked-user.ts';
import { eraseFromRecord } from './record.ts';

/**
 * The user's practice, and the entrants that were theirs alone. A worker that is judging one of those submissions finds
 * its claim gone. Copies of the boards are read again because a user and entrants are deleted.
 */
async function deleteResults(transaction: Database, { user, entries }: LockedUser): Promise<void> {
  const entrantIds = entries.flatMap(({ id, shared }) => (shared ? [] : id));
  const where = { OR: [{ userId: user.id, entrantId: null }, { entrantId: { in: entrantIds } }] };
  const gone = await transaction.submission.findMany({ where, select: { id: true, problemId: true } });
  await transaction.attempt.deleteMany({ where: { submission: where } });
  await transaction.submission.deleteMany({ where });
  await transaction.cell.deleteMany({ where: { contestId: 0, entrantId: user.id } });
  await transaction.cell.deleteMany({ where: { contestId: { not: 0 }, entrantId: { in: entrantIds } } });
  await transaction.entrant.deleteMany({ where: { id: { in: entrantIds } } });
  for (const id of new Set(gone.map(({ problemId }) => problemId))) await noteChange(transaction, `rejudging:${id}`);
  const topics = gone.map(({ id }) => topicOf({ submissionId: id }));
  await notify(transaction, topics);
}

/** To "Team 1", or the first such name that is free. It is no user's either, or they could not enter. */
async function renameTeam(transaction: Database, { id, contestId }: Entry): Promise<void> {
  for (let number = 1; ; number++) {
    const name = `Team ${number}`;
    const named = { nameKey: nameKey(name) };
    const entrants = await transaction.entrant.count({ where: { contestId, ...named } });
    if (entrants + (await transaction.user.count({ where: named })) > 0) continue;
    await transaction.entrant.update({ where: { id }, data: { name, ...named } });
    return;
  }
}

/** What the user sent for a team, and what they did as an admin or an organiser, stay under no name. */
async function leaveToStandIn(transaction: Database, { user, entries }: LockedUser): Promise<void> {
  const standIn = await standInId(transaction);
  const sent = { userId: standIn, idempotencyKey: null };
  await transaction.submission.updateMany({ where: { userId: user.id }, data: sent });
  await transaction.adminAction.updateMany({ where: { adminId: user.id }, data: { adminId: standIn } });
  for (const entry of entries) if (entry.shared && entry.nameKey === user.nameKey) await renameTeam(transaction, entry);
}

/** Whether a request failed because one of its users was erased while it was under way. */
export function isOfErasedUser(error: unknown): boolean {
  return /_(user|asker|admin|owner|creator)Id_fkey/.test(String(error));
}

/** It cannot be undone. The files of their sources stay in the store until it is next collected. */
export async function eraseUser(core: Core, viewer: Viewer, name: string): Promise<void> {
  const admin = requireAdmin(viewer);
  await withLockedUser(core, name, async (transaction, locked) => {
    const { user } = locked;
    await requireAnotherAdmin(transaction, user);
    await eraseFromRecord(transaction, user.nameKey, ERASED_NAME);
    await recordAction(transaction, admin, 'erased', `account ${user.id}`);
    await deleteResults(transaction, locked);
    await leaveToStandIn(transaction, locked);
    // The schema deletes the rest with the user, and leaves what they owned with no owner.
    await transaction.user.delete({ where: { id: user.id } });
  });
  // Theirs may have been the last submissions that a contest was waiting to have judged again.
  await showRejudgedSets(core);
}
