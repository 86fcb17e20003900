import { recordAction } from '../audit.ts';
import { hasFinalRun } from '../contests/phases.ts';
import { type FullContest, lockContest } from '../contests/stored.ts';
import { findManagedContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import type { QueuedWork } from '../jobs.ts';
import { Refusal } from '../refusal.ts';
import { boardOf } from '../standings/board.ts';
import { chooseFinalists } from '../standings/finalists.ts';
import { AS_WORK } from '../submissions/add-attempts.ts';
import { unsettled } from '../submissions/contest-progress.ts';
import type { Viewer } from '../viewer.ts';
import { rebuildContest } from './rebuild.ts';

/** The submissions that a final run would choose now. The contest is locked. */
async function presentChoice(core: Core, transaction: Database, contest: FullContest): Promise<number[]> {
  const chosen: number[][] = [];
  for (const { problemId, publishedTestSetId: testSetId } of contest.parts) {
    const board = await boardOf(core, { problemId, testSetId }, contest, 'provisional', transaction);
    chosen.push(await chooseFinalists(transaction, board, contest.finalChoice));
  }
  return chosen.flat();
}

/** Whether a rejudge, or anything else, has changed the choice since the final run made it. The contest is locked. */
export async function isChoiceStale(core: Core, transaction: Database, contest: FullContest): Promise<boolean> {
  const chosen = new Set(await presentChoice(core, transaction, contest));
  const where = { contestId: contest.id, finalist: true };
  const finalists = await transaction.submission.findMany({ where, select: { id: true } });
  return finalists.length !== chosen.size || finalists.some(({ id }) => !chosen.has(id));
}

/** Judges each entrant's chosen submissions on the final tests. Run again, it judges only what has changed or failed. */
export async function startFinalRun(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const {
    manager,
    contest: { id },
  } = await findManagedContest(core, viewer, slug);
  const work = await inTransaction(core.db, async (transaction) => {
    const contest = await lockContest(transaction, id);
    if (contest.rule !== 'challenge') throw new Refusal('conflict', 'Only a challenge contest has a final run.');
    if (!hasFinalRun(contest)) throw new Refusal('conflict', 'An assignment is graded on its provisional tests.');
    const obstacle = await unsettled(transaction, contest);
    if (obstacle !== null) throw new Refusal('conflict', obstacle);
    await transaction.$executeRaw`
      UPDATE "Submission" SET finalist = NOT finalist WHERE "contestId" = ${id}
        AND finalist <> (id IN (SELECT unnest(${await presentChoice(core, transaction, contest)}::int[])))`;
    // On earlier test sets too, since the problem may go back to one.
    await rebuildContest(core, transaction, id);
    await transaction.contest.update({ where: { id }, data: { finalRunAt: new Date() } });
    await recordAction(transaction, manager, 'started a final run', slug);
    return transaction.$queryRaw<QueuedWork[]>`
      INSERT INTO "Attempt" ("testSetId", "submissionId", scope, lane)
      SELECT p."publishedTestSetId", s.id, 'final', 'rejudge' FROM "Submission" s JOIN "Problem" p ON p.id = s."problemId"
      WHERE s."contestId" = ${id} AND s.finalist AND NOT EXISTS (
        SELECT FROM "Attempt" WHERE "submissionId" = s.id AND "testSetId" = p."publishedTestSetId" AND scope = 'final'
          AND verdict IS DISTINCT FROM 'JE'
      )
      ORDER BY s.id RETURNING ${AS_WORK}`;
  });
  await core.queue.send(work);
}
