/** One pupil's own deadline. */
import type { Entrant } from '@podium/prisma';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import { dueOf } from '../contests/phases.ts';
import { instantField } from '../contests/settings.ts';
import { type FullContest, lockContest } from '../contests/stored.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { nameKey } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';
import { reopenForEntrant } from '../workflows/edit-contest.ts';
import { type AssignmentPath, findManagedAssignment } from './access.ts';

export const extensionInput = z.strictObject({
  dueAt: instantField.describe("The pupil's own deadline. One in the past forgives work that was late."),
  endsAt: instantField
    .optional()
    .describe("The last moment for their late work. By default, the later of `dueAt` and the assignment's end."),
});

type ExtensionInput = z.infer<typeof extensionInput>;

type ExtensionPath = AssignmentPath & { name: string };

async function findPupil(db: Database, contestId: number, name: string): Promise<Entrant> {
  const where = { contestId, members: { some: { user: { nameKey: nameKey(name) } } } };
  return found(await db.entrant.findFirst({ where }), 'member');
}

function timesFrom(input: ExtensionInput, contest: FullContest): { dueAt: Date; endsAt: Date | null } {
  const dueAt = new Date(input.dueAt);
  if (dueAt <= dueOf(contest)) throw new Refusal('invalid', "An extension must run past the assignment's deadline.");
  const earliestEnd = dueAt > contest.endsAt ? dueAt : contest.endsAt;
  const endsAt = new Date(input.endsAt ?? earliestEnd);
  if (endsAt < earliestEnd) {
    throw new Refusal('invalid', "The pupil's last day cannot come before their deadline, or the assignment's end.");
  }
  return { dueAt, endsAt: endsAt > contest.endsAt ? endsAt : null };
}

/**
 * An assignment that has published itself is taken up again. Its own end stays, so it is over for everyone else, and
 * it publishes itself once more after this pupil's.
 */
export async function grantExtension(
  core: Core,
  viewer: Viewer,
  path: ExtensionPath,
  input: ExtensionInput,
): Promise<void> {
  const { manager, contest: known } = await findManagedAssignment(core, viewer, path);
  const work = await inTransaction(core.db, async (transaction) => {
    const contest = await lockContest(transaction, known.id);
    const { id, name } = await findPupil(transaction, contest.id, path.name);
    const times = timesFrom(input, contest);
    await transaction.entrant.update({ where: { id }, data: times });
    await recordAction(transaction, manager, 'gave an extension', `${name} in ${contest.slug}`);
    const hasTimeLeft = times.endsAt !== null && times.endsAt > new Date();
    return contest.publishedAt && hasTimeLeft ? reopenForEntrant(core, transaction, contest) : [];
  });
  await core.queue.send(work);
}

/** What they sent meanwhile is kept. It is then late, or too late to count. */
export async function withdrawExtension(core: Core, viewer: Viewer, path: ExtensionPath): Promise<void> {
  const { manager, contest } = await findManagedAssignment(core, viewer, path);
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, contest.id);
    const { id, name, dueAt } = await findPupil(transaction, contest.id, path.name);
    found(dueAt, 'extension');
    await transaction.entrant.update({ where: { id }, data: { dueAt: null, endsAt: null } });
    await recordAction(transaction, manager, 'took back an extension', `${name} in ${contest.slug}`);
  });
}
