/** What the judging of a published contest needs for those who sit it virtually. */
import { phaseOf } from '../contests/phases.ts';
import { lockContest } from '../contests/stored.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import type { QueuedWork } from '../jobs.ts';
import { boardOf } from '../standings/board.ts';
import { chooseFinalists } from '../standings/finalists.ts';
import { AS_WORK } from '../submissions/add-attempts.ts';

/** An attempt on the set that its contest fixed, for each virtual submission to the problem that has lost its own. */
export function restoreVirtualAttempts(transaction: Database, problemId: number): Promise<QueuedWork[]> {
  return transaction.$queryRaw`
    INSERT INTO "Attempt" ("testSetId", "submissionId", scope, lane)
    SELECT part."testSetId", s.id, 'all', 'rejudge'
    FROM "Submission" s JOIN "Entrant" e ON e.id = s."entrantId" AND e.virtual
    JOIN "ContestProblem" part ON part."contestId" = s."contestId" AND part."problemId" = s."problemId"
    WHERE s."problemId" = ${problemId}
      AND NOT EXISTS (SELECT FROM "Attempt" WHERE "submissionId" = s.id AND "testSetId" = part."testSetId")
    ORDER BY s.id RETURNING ${AS_WORK}`;
}

/** The virtual entrants of challenges who have had no final run, and have nothing that is still being judged. */
const WITHOUT_FINAL_RUN = {
  virtual: true,
  finalRunAt: null,
  contest: { rule: 'challenge' },
  submissions: { none: { currentAttempt: { status: { not: 'done' } } } },
} as const;

async function runFinalTests(core: Core, transaction: Database, contestId: number, id: number): Promise<QueuedWork[]> {
  const contest = await lockContest(transaction, contestId);
  const { count } = await transaction.entrant.updateMany({
    where: { id, ...WITHOUT_FINAL_RUN },
    data: { finalRunAt: new Date() },
  });
  // Another worker was first.
  if (count === 0) return [];
  for (const part of contest.parts) {
    const board = await boardOf(core, part, contest, 'provisional', transaction);
    const chosen = await chooseFinalists(transaction, board, contest.finalChoice, id);
    await transaction.$executeRaw`
      UPDATE "Submission" SET finalist = true WHERE "entrantId" = ${id} AND id = ANY(${chosen}::int[])`;
  }
  return transaction.$queryRaw`
    INSERT INTO "Attempt" ("testSetId", "submissionId", scope, lane)
    SELECT part."testSetId", s.id, 'final', 'rejudge'
    FROM "Submission" s JOIN "ContestProblem" part ON part."contestId" = s."contestId" AND part."problemId" = s."problemId"
    WHERE s."entrantId" = ${id} AND s.finalist ORDER BY s.id RETURNING ${AS_WORK}`;
}

/** Once a virtual entrant's time in a challenge is over, it gets a final run of its own, by the contest's choice. */
export async function startVirtualFinalRuns(core: Core): Promise<void> {
  for (const entrant of await core.db.entrant.findMany({ where: WITHOUT_FINAL_RUN, include: { contest: true } })) {
    const { id, contest } = entrant;
    if (phaseOf(contest, entrant) === 'running') continue;
    const work = await inTransaction(core.db, (transaction) => runFinalTests(core, transaction, contest.id, id));
    await core.queue.send(work);
  }
}

/**
 * For a contest that is being reopened, and is locked. Its virtual entrants go, so that they can enter in earnest, and
 * their submissions become practice. The caller then moves those to the published test sets.
 */
export async function dissolveVirtualEntries(transaction: Database, contestId: number): Promise<void> {
  const where = { contestId, virtual: true };
  const ids = (await transaction.entrant.findMany({ where, select: { id: true } })).map(({ id }) => id);
  await transaction.submission.updateMany({
    where: { entrantId: { in: ids } },
    data: { contestId: null, entrantId: null, finalist: false },
  });
  await transaction.cell.deleteMany({ where: { contestId, entrantId: { in: ids } } });
  await transaction.entrant.deleteMany({ where });
}
