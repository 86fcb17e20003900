import { z } from 'zod';
import { recordAction } from '../audit.ts';
import { findEntrant } from '../contests/entry.ts';
import { instantField } from '../contests/settings.ts';
import { liveScope, lockContest } from '../contests/stored.ts';
import { findManagedContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { Refusal } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';
import { rebuildContest } from './rebuild.ts';

export const entrantChanges = z
  .strictObject({
    ranked: z.boolean().describe('An entrant that is not ranked is on no board of the contest, and sets no best.'),
    startsAt: instantField.nullable().describe("Its own start, from which its minutes count. Null for the contest's."),
    endsAt: instantField.nullable().describe("Its own end. Null for the contest's."),
  })
  .partial();

/** For a transaction that has just changed the times of the contest, or of an entrant. */
export async function requireTimesFit(transaction: Database, contestId: number): Promise<void> {
  const [misfit] = await transaction.$queryRaw<{ name: string; empty: boolean }[]>`
    SELECT e.name, own.start >= own.end AS empty
    FROM "Entrant" e JOIN "Contest" c ON c.id = e."contestId",
      LATERAL (SELECT coalesce(e."startsAt", c."startsAt") AS start, coalesce(e."endsAt", c."endsAt") AS end) AS own
    WHERE c.id = ${contestId} AND (own.start >= own.end OR EXISTS (
      SELECT FROM "Submission" WHERE "entrantId" = e.id AND "createdAt" NOT BETWEEN own.start AND own.end
    )) LIMIT 1`;
  if (misfit?.empty) throw new Refusal('invalid', `The contest would end for ${misfit.name} before it starts.`);
  if (misfit)
    throw new Refusal('conflict', `Some submissions would fall outside those times, as one of ${misfit.name} does.`);
}

export async function updateEntrant(
  core: Core,
  viewer: Viewer,
  slug: string,
  name: string,
  changes: z.infer<typeof entrantChanges>,
): Promise<void> {
  const {
    manager,
    contest: { id: contestId },
  } = await findManagedContest(core, viewer, slug);
  const { ranked, startsAt, endsAt } = changes;
  await inTransaction(core.db, async (transaction) => {
    const contest = await lockContest(transaction, contestId);
    const entrant = await findEntrant(transaction, contestId, name);
    const retimed = startsAt !== undefined || endsAt !== undefined;
    if (retimed && contest.publishedAt) {
      throw new Refusal(
        'conflict',
        "The results are published, so an entrant's times cannot change. Reopen the contest first.",
      );
    }
    await transaction.entrant.update({ where: { id: entrant.id }, data: changes });
    if (retimed) await requireTimesFit(transaction, contestId);
    if (startsAt !== undefined && liveScope(contest) === 'all') await rebuildContest(core, transaction, contestId);
    const subject = `${entrant.name} in ${slug}`;
    if (retimed) await recordAction(transaction, manager, "changed an entrant's times", subject);
    if (ranked !== undefined && ranked !== entrant.ranked) {
      await recordAction(
        transaction,
        manager,
        ranked ? 'ranked an entrant again' : 'made an entrant unranked',
        subject,
      );
    }
  });
}
