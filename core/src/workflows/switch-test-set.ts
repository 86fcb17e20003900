/** What follows when a problem's published test set is another than before. */
import type { TestSet } from '@podium/judge';
import { Prisma } from '@podium/prisma';
import { noteChange } from '../changes.ts';
import { unfitness } from '../contests/fitness.ts';
import { tellNews } from '../contests/stored.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import type { QueuedWork } from '../jobs.ts';
import { lock } from '../locks.ts';
import { boardOf } from '../standings/board.ts';
import { refreshCells } from '../standings/cells.ts';
import { addJuryAttempts, addMissingAttempts, pointToTestSet } from '../submissions/add-attempts.ts';
import { judgeGradeMarks } from './grade-marks.ts';
import { restoreVirtualAttempts } from './virtual-entries.ts';

function unpublishedWith(problemId: number): Prisma.ContestWhereInput {
  return { publishedAt: null, problems: { some: { problemId } } };
}

/** Why a contest that has the problem could not go on with this set; null if nothing is in the way. */
export async function obstacleToSwitching(db: Database, problemId: number, testSet: TestSet): Promise<string | null> {
  for (const { rule, title, groupId } of await db.contest.findMany({ where: unpublishedWith(problemId) })) {
    const why = unfitness(rule, testSet);
    // The problem's owner may not know of an assignment.
    const user = groupId === null ? `The contest "${title}" holds` : 'An assignment has';
    if (why !== null) return `${user} this problem, and the set ${why}.`;
  }
  return null;
}

/** Each `part` of a contest under way that shows an earlier set, although its submissions have all been judged again. */
const REJUDGED = Prisma.sql`
  part."testSetId" IS NOT NULL AND EXISTS (SELECT FROM "Contest" WHERE id = part."contestId" AND "publishedAt" IS NULL)
  AND NOT EXISTS (
    SELECT FROM "Submission" s JOIN "Attempt" a ON a.id = s."currentAttemptId"
    WHERE s."contestId" = part."contestId" AND s."problemId" = part."problemId"
      AND a.status IN ('queued', 'judging') AND a.lane IN ('rejudge', 'suspect') AND a."testSetId" <> part."testSetId"
  )`;

async function showIfRejudged(transaction: Database, problemId: number): Promise<void> {
  const moved = await transaction.$queryRaw<{ contestId: number }[]>`
    UPDATE "ContestProblem" part SET "testSetId" = NULL WHERE "problemId" = ${problemId} AND ${REJUDGED} RETURNING "contestId"`;
  for (const { contestId } of moved) await tellNews(transaction, contestId);
  if (moved.length > 0) await notify(transaction, `problem:${problemId}`);
}

/** A contest shows the results of its earlier test set until it has all of the new one's, and then changes at once. */
export async function showRejudgedSets(core: Core): Promise<void> {
  const due = await core.db.$queryRaw<{ problemId: number }[]>`
    SELECT DISTINCT "problemId" FROM "ContestProblem" part WHERE ${REJUDGED}`;
  for (const { problemId } of due) {
    await inTransaction(core.db, async (transaction) => {
      await lock(transaction, { problem: problemId });
      await showIfRejudged(transaction, problemId);
    });
  }
}

/** Moves each submission that can be judged again to the problem's published set. The caller holds the problem's lock. */
export async function moveSubmissions(
  core: Core,
  transaction: Database,
  published: { problemId: number; testSetId: number },
): Promise<QueuedWork[]> {
  const { problemId, testSetId } = published;
  const work = await addMissingAttempts(transaction, problemId, testSetId);
  await pointToTestSet(transaction, problemId, testSetId);
  work.push(...(await restoreVirtualAttempts(transaction, problemId)));
  await noteChange(transaction, `rejudging:${problemId}`);
  for (const contest of await transaction.contest.findMany({ where: unpublishedWith(problemId) })) {
    // Results keep every set's cells up to date, but a submission shows as pending only on the sets of its time.
    if (contest.rule !== 'challenge') {
      await refreshCells(transaction, await boardOf(core, published, contest, 'all', transaction));
    }
    await tellNews(transaction, contest.id);
  }
  await showIfRejudged(transaction, problemId);
  return work.concat(await judgeGradeMarks(core, transaction, problemId));
}

/**
 * The caller holds the problem's lock, so a submission is either made before this and rejudged by it, or made after it
 * on the new set.
 */
export async function switchTestSet(
  core: Core,
  transaction: Database,
  problemId: number,
  testSetId: number,
  { jury }: TestSet,
): Promise<QueuedWork[]> {
  await transaction.$executeRaw`
    UPDATE "ContestProblem" SET "testSetId" = (SELECT "publishedTestSetId" FROM "Problem" WHERE id = ${problemId})
    WHERE "problemId" = ${problemId} AND "testSetId" IS NULL`;
  await transaction.contest.updateMany({ where: unpublishedWith(problemId), data: { finalRunAt: null } });
  await transaction.problem.updateMany({ where: { id: problemId }, data: { publishedTestSetId: testSetId } });
  await transaction.testSet.updateMany({ where: { id: testSetId }, data: { publishedAt: new Date() } });
  // An older set that was to be published when ready must not later displace this one. A newer one was asked for later.
  await transaction.testSet.updateMany({
    where: { problemId, id: { lte: testSetId } },
    data: { publishWhenReady: false },
  });
  const work = await moveSubmissions(core, transaction, { problemId, testSetId });
  await notify(transaction, `problem:${problemId}`, `test-set:${testSetId}`);
  return work.concat(await addJuryAttempts(transaction, testSetId, jury.reference ? [jury.reference] : [], 'marks'));
}
