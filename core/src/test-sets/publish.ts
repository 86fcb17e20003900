import type { TestSet } from '@podium/judge';
import { addJuryAttempts, addMissingAttempts, pointToTestSet } from '../attempts/add.ts';
import { recordAction } from '../audit.ts';
import { unfitness } from '../contests/fitness.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import type { QueuedWork } from '../queue/lanes.ts';
import { Refusal } from '../refusal.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';
import { loadDefinition } from './definition.ts';
import { lockProblem } from './drafts.ts';
import { findTestSet, nameOf } from './stored.ts';

/** Why the problem's contest could not go on with this set; null if nothing is in the way. */
export async function obstacleToPublishing(db: Database, problemId: number, testSet: TestSet): Promise<string | null> {
  const contest = await db.contest.findFirst({
    where: { publishedAt: null, problems: { some: { problemId } } },
  });
  const why = contest && unfitness(contest.rule, testSet);
  return why && `The contest "${contest.title}" holds this problem, and the set ${why}.`;
}

/**
 * Moves the problem, and each of its submissions, to the set. The caller holds the problem's lock, so a submission
 * is either made before this and rejudged by it, or made after it on the new set.
 */
export async function switchTestSet(
  transaction: Database,
  problemId: number,
  testSetId: number,
  { jury }: TestSet,
): Promise<QueuedWork[]> {
  await transaction.problem.update({ where: { id: problemId }, data: { publishedTestSetId: testSetId } });
  await transaction.testSet.updateMany({ where: { id: testSetId }, data: { publishedAt: new Date() } });
  // An older set that was to be published when ready must not later displace this one. A newer one was asked for later.
  await transaction.testSet.updateMany({
    where: { problemId, id: { lte: testSetId } },
    data: { publishWhenReady: false },
  });
  const work = await addMissingAttempts(transaction, problemId, testSetId);
  await pointToTestSet(transaction, problemId, testSetId);
  const contests = await transaction.contest.updateManyAndReturn({
    where: { publishedAt: null, problems: { some: { problemId } } },
    data: { finalRunAt: null, revision: { increment: 1 } },
  });
  for (const { id } of contests) await notify(transaction, `contest:${id}`);
  await notify(transaction, `problem:${problemId}`, `test-set:${testSetId}`);
  return work.concat(await addJuryAttempts(transaction, testSetId, jury.reference ? [jury.reference] : [], 'marks'));
}

/**
 * Publishes a draft, or goes back to a retired set, and judges the submissions that have no result on it.
 * A set that is still being prepared is published when it is ready.
 */
export async function publishTestSet(core: Core, viewer: Viewer, id: number): Promise<void> {
  const admin = requireAdmin(viewer);
  const work = await inTransaction(core.db, async (transaction) => {
    const { problemId } = await findTestSet(transaction, id);
    await lockProblem(transaction, problemId);
    const set = await findTestSet(transaction, id);
    if (set.error !== null) throw new Refusal('conflict', `This test set could not be prepared. ${set.error}`);
    if (set.problem.publishedTestSetId === id) return [];
    await recordAction(transaction, admin, 'published a test set', nameOf(set));
    // This overrules earlier requests for newer sets, so the sets that wait were asked for in the order of their ids.
    await transaction.testSet.updateMany({ where: { problemId, id: { gt: id } }, data: { publishWhenReady: false } });
    if (set.status !== 'done') {
      await transaction.testSet.updateMany({ where: { id }, data: { publishWhenReady: true } });
      return [];
    }
    const definition = await loadDefinition(core, id, transaction);
    const obstacle = await obstacleToPublishing(transaction, problemId, definition);
    if (obstacle !== null) throw new Refusal('conflict', obstacle);
    return switchTestSet(transaction, problemId, id, definition);
  });
  await core.queue.send(work);
}
