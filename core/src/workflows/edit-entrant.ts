import { z } from 'zod';
import { entrantDetails } from '../accounts/list-fields.ts';
import { recordAction } from '../audit.ts';
import { findEntrant } from '../contests/entry.ts';
import { awaitsStart, timesOf } from '../contests/phases.ts';
import { instantField } from '../contests/settings.ts';
import { type FullContest, liveScope, lockContest } from '../contests/stored.ts';
import { findManagedContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { Refusal } from '../refusal.ts';
import { boardOf } from '../standings/board.ts';
import { refreshCells } from '../standings/cells.ts';
import type { Viewer } from '../viewer.ts';

const YEAR_MINUTES = 525_600;

export const entrantChanges = z
  .strictObject({
    ranked: z.boolean().describe('An entrant that is not ranked is on no board of the contest, and sets no best.'),
    startsAt: instantField
      .nullable()
      .describe("Its own start, from which its minutes count. Null for the contest's, or to let it press Start again."),
    endsAt: instantField.nullable().describe("Its own end. Null for the contest's, or its window's."),
    extraMinutes: z.number().int().min(0).max(YEAR_MINUTES).describe('Added to whichever end holds.'),
    ...entrantDetails.shape,
  })
  .partial();

type EntrantChanges = z.infer<typeof entrantChanges>;

/** For a transaction that has just changed the times of the contest, or of one entrant. */
export async function requireTimesFit(transaction: Database, contestId: number, entrantId?: number): Promise<void> {
  const contest = await transaction.contest.findUniqueOrThrow({ where: { id: contestId } });
  const spans = await transaction.submission.groupBy({
    by: 'entrantId',
    where: { contestId, entrantId },
    _min: { createdAt: true },
    _max: { createdAt: true },
  });
  const sentBy = new Map(spans.map(({ entrantId, _min, _max }) => [entrantId, [_min.createdAt, _max.createdAt]]));
  for (const entrant of await transaction.entrant.findMany({ where: { contestId, id: entrantId, virtual: false } })) {
    const { name } = entrant;
    const { startsAt, endsAt } = timesOf(contest, entrant);
    if (startsAt >= endsAt) throw new Refusal('invalid', `The contest would end for ${name} before it starts.`);
    const [first, last] = sentBy.get(entrant.id) ?? [];
    if (!first || !last) continue;
    if (awaitsStart(contest, entrant)) {
      throw new Refusal('conflict', `${name} has already submitted, so under a window it needs a start of its own.`);
    }
    if (first < startsAt || last > endsAt) {
      throw new Refusal('conflict', `Some submissions would fall outside those times, as one of ${name} does.`);
    }
  }
}

/** Its minutes count from its start. On earlier test sets too, since a problem may go back to one. */
async function recountMinutes(core: Core, transaction: Database, contest: FullContest, id: number): Promise<void> {
  if (liveScope(contest) !== 'all') return;
  const uses = await transaction.$queryRaw<{ problemId: number; testSetId: number }[]>`
    SELECT DISTINCT s."problemId", a."testSetId"
    FROM "Submission" s JOIN "Attempt" a ON a."submissionId" = s.id WHERE s."entrantId" = ${id}`;
  for (const use of uses) await refreshCells(transaction, await boardOf(core, use, contest, 'all', transaction), id);
}

export async function updateEntrant(
  core: Core,
  viewer: Viewer,
  slug: string,
  name: string,
  changes: EntrantChanges,
): Promise<void> {
  const {
    manager,
    contest: { id: contestId },
  } = await findManagedContest(core, viewer, slug);
  const gives = (...fields: (keyof EntrantChanges)[]): boolean => fields.some((field) => changes[field] !== undefined);
  const retimed = gives('startsAt', 'endsAt', 'extraMinutes');
  await inTransaction(core.db, async (transaction) => {
    const contest = await lockContest(transaction, contestId);
    const entrant = await findEntrant(transaction, contestId, name);
    if (entrant.virtual && (retimed || changes.ranked)) {
      throw new Refusal('conflict', `${entrant.name} entered virtually, so it cannot be ranked or given other times.`);
    }
    if (retimed && contest.groupId !== null) {
      throw new Refusal('conflict', 'In an assignment, give an extension instead of other times.');
    }
    if (retimed && contest.publishedAt) {
      throw new Refusal(
        'conflict',
        "The results are published, so an entrant's times cannot change. Reopen the contest first.",
      );
    }
    const { ranked } = await transaction.entrant.update({ where: { id: entrant.id }, data: changes });
    if (retimed) await requireTimesFit(transaction, contestId, entrant.id);
    if (gives('startsAt')) await recountMinutes(core, transaction, contest, entrant.id);

    const record = (action: string): Promise<void> =>
      recordAction(transaction, manager, action, `${entrant.name} in ${slug}`);
    if (retimed) await record("changed an entrant's times");
    if (gives('affiliation', 'division')) await record("changed an entrant's details");
    if (ranked !== entrant.ranked) await record(ranked ? 'ranked an entrant again' : 'made an entrant unranked');
  });
}
