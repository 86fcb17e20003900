import type { Entrant } from '@podium/prisma';
import { enter } from '../contests/entry.ts';
import { obstacleToWindow } from '../contests/own-start.ts';
import { windowEnd } from '../contests/phases.ts';
import { tellNews } from '../contests/stored.ts';
import { findKnownContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { Refusal } from '../refusal.ts';
import { requireUser, type Viewer } from '../viewer.ts';
import { lockOwnEntry } from './own-entry.ts';

/** A teammate may have been first, or the button pressed twice. Neither is an error while the clock runs. */
function requireBegun({ name, startsAt }: Entrant, now: Date): void {
  if (startsAt && now < startsAt) throw new Refusal('forbidden', `The organisers have set a later start for ${name}.`);
}

/** Opens the window of the viewer's entrant, and enters an open contest first if need be. */
export async function startWindow(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const user = requireUser(viewer);
  const { id: contestId } = await findKnownContest(core, user, slug);
  await inTransaction(core.db, async (transaction) => {
    const { contest, entrant } = await lockOwnEntry(transaction, contestId, user);
    if (contest.windowMinutes === null) throw new Refusal('conflict', 'This contest starts at one time for all.');
    const startsAt = new Date();
    if (entrant) requireBegun(entrant, startsAt);
    const obstacle = obstacleToWindow(contest, entrant, startsAt);
    if (obstacle) throw obstacle;
    if (entrant?.startsAt) return;

    const id = entrant?.id ?? (await enter(transaction, contestId, user));
    // An end of its own has so far stood for the contest's, so it cuts the window and does not lengthen it.
    const endsAt = entrant?.endsAt && windowEnd(startsAt, contest.windowMinutes, entrant.endsAt);
    await transaction.entrant.update({ where: { id }, data: { startsAt, endsAt } });
    const hasTeammates = (await transaction.member.count({ where: { entrantId: id } })) > 1;
    if (hasTeammates) await tellNews(transaction, contestId);
  });
}
