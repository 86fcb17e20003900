/** A set keeps the time limit that it came with. Where that is tight on this site, one that fits is offered as a draft. */

import { findTightLimit, type TestSet, withFittingLimit } from '@podium/judge';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { lock } from '../locks.ts';
import { Refusal } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';
import { addDraft } from './drafts.ts';
import { requireSetManager } from './owner.ts';
import { findPrepared, findTestSet, nameOf, type StoredTestSet } from './stored.ts';

/** The caller holds the problem's lock. A draft that was made for this set before is not made again. */
export async function addFittedDraft(
  transaction: Database,
  { problemId, version }: Pick<StoredTestSet, 'problemId' | 'version'>,
  testSet: TestSet,
): Promise<{ id: number }> {
  const origin = `Version ${version}, with a time limit that fits`;
  const recipe = withFittingLimit(testSet);
  const where = { problemId, origin, publishedAt: null, definition: { path: ['fitTimeLimit'], equals: true } };
  const made = await transaction.testSet.findFirst({ where, select: { id: true } });
  return made ?? { id: (await addDraft(transaction, problemId, { origin, recipe, prepared: true })).id };
}

export async function fitTimeLimit(core: Core, viewer: Viewer, id: number): Promise<{ id: number }> {
  const manager = await requireSetManager(core.db, viewer, id);
  const { set, testSet } = await findPrepared(core, id);
  if (!findTightLimit(testSet)) {
    throw new Refusal('conflict', 'No accepted solution was timed at over half of this time limit.');
  }
  return inTransaction(core.db, async (transaction) => {
    await lock(transaction, { problem: set.problemId });
    const draft = await addFittedDraft(transaction, set, testSet);
    await recordAction(transaction, manager, 'fitted a time limit', nameOf(await findTestSet(transaction, draft.id)));
    await notify(transaction, `problem:${set.problemId}`);
    return draft;
  });
}
