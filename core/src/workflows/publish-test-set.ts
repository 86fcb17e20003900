import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { lock } from '../locks.ts';
import { Refusal } from '../refusal.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { requireSetManager } from '../test-sets/owner.ts';
import { findTestSet, nameOf } from '../test-sets/stored.ts';
import type { Viewer } from '../viewer.ts';
import { obstacleToSwitching, switchTestSet } from './switch-test-set.ts';

/**
 * Publishes a draft, or goes back to a retired set, and judges the submissions that have no result on it.
 * A set that is still being prepared is published when it is ready.
 */
export async function publishTestSet(core: Core, viewer: Viewer, id: number): Promise<void> {
  const manager = await requireSetManager(core.db, viewer, id);
  const work = await inTransaction(core.db, async (transaction) => {
    const { problemId } = await findTestSet(transaction, id);
    await lock(transaction, { problem: problemId });
    const set = await findTestSet(transaction, id);
    if (set.error !== null) throw new Refusal('conflict', `This test set could not be prepared. ${set.error}`);
    if (set.problem.publishedTestSetId === id) return [];
    await recordAction(transaction, manager, 'published a test set', nameOf(set));
    // This overrules earlier requests for newer sets, so the sets that wait were asked for in the order of their ids.
    await transaction.testSet.updateMany({ where: { problemId, id: { gt: id } }, data: { publishWhenReady: false } });
    if (set.status !== 'done') {
      await transaction.testSet.updateMany({ where: { id }, data: { publishWhenReady: true } });
      return [];
    }
    const definition = await loadDefinition(core, id, transaction);
    const obstacle = await obstacleToSwitching(transaction, problemId, definition);
    if (obstacle !== null) throw new Refusal('conflict', obstacle);
    return switchTestSet(core, transaction, problemId, id, definition);
  });
  await core.queue.send(work);
}
