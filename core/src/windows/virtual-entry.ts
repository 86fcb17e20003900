import { enter } from '../contests/entry.ts';
import { obstacleToVirtual } from '../contests/own-start.ts';
import { phaseOf, windowEnd } from '../contests/phases.ts';
import { findKnownContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { Refusal } from '../refusal.ts';
import { requireUser, type Viewer } from '../viewer.ts';
import { lockOwnEntry } from './own-entry.ts';

/** Gives the viewer the contest's length, or its window, from now. */
export async function enterVirtually(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const user = requireUser(viewer);
  const known = await findKnownContest(core, user, slug);
  const obstacle = await obstacleToVirtual(core, known);
  if (obstacle !== null) throw new Refusal('conflict', obstacle);
  await inTransaction(core.db, async (transaction) => {
    const { contest, entrant } = await lockOwnEntry(transaction, known.id, user);
    if (!contest.publishedAt) throw new Refusal('conflict', 'This contest has just been reopened.');
    // The button was pressed twice.
    if (entrant && phaseOf(contest, entrant) === 'running') return;
    if (entrant) {
      const past = entrant.virtual ? 'have already sat this contest virtually' : 'were an entrant of this contest';
      throw new Refusal('conflict', `You ${past}. Its problems are open for practice.`);
    }
    const startsAt = new Date();
    const lengthMs = contest.endsAt.getTime() - contest.startsAt.getTime();
    const endsAt = windowEnd(startsAt, contest.windowMinutes, new Date(startsAt.getTime() + lengthMs));
    const id = await enter(transaction, contest.id, user);
    await transaction.entrant.update({ where: { id }, data: { virtual: true, ranked: false, startsAt, endsAt } });
  });
}

/** Stops the viewer's clock. An entry with no submissions leaves no trace, so it can be made again. */
export async function giveUpVirtual(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const user = requireUser(viewer);
  const { id: contestId } = await findKnownContest(core, user, slug);
  await inTransaction(core.db, async (transaction) => {
    const { contest, entrant } = await lockOwnEntry(transaction, contestId, user);
    if (!entrant?.virtual) throw new Refusal('conflict', 'You have not entered this contest virtually.');
    const { id } = entrant;
    if ((await transaction.submission.count({ where: { entrantId: id } })) === 0) {
      await transaction.entrant.delete({ where: { id } });
    } else if (phaseOf(contest, entrant) === 'running') {
      await transaction.entrant.update({ where: { id }, data: { endsAt: new Date() } });
    } else {
      throw new Refusal('conflict', 'Your virtual entry is already over.');
    }
  });
}
