import { findTightLimit, type TestSet } from '@podium/judge';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { storable, storableJson } from '../fields.ts';
import { lock } from '../locks.ts';
import { type Claim, spendClaim } from '../queue/claims.ts';
import { addFittedDraft } from '../test-sets/time-limit.ts';
import { obstacleToSwitching, switchTestSet } from './switch-test-set.ts';

export type PreparationResult = { testSet: TestSet; warnings: string[] } | { error: string };

export async function reportPreparation(
  core: Core,
  claim: Claim,
  stepsDone: number,
  stepsTotal: number,
): Promise<void> {
  const [set] = await core.db.testSet.updateManyAndReturn({
    where: { id: claim.id, claim: claim.token },
    data: { stepsDone, stepsTotal },
    select: { problemId: true },
  });
  if (set) await notify(core.db, `test-set:${claim.id}`, `problem:${set.problemId}`);
}

/** Stores the result, and publishes the set if that was asked for. */
export async function finishPreparation(core: Core, claim: Claim, result: PreparationResult): Promise<void> {
  const { id } = claim;
  const set = await core.db.testSet.findUnique({ where: { id }, select: { problemId: true, version: true } });
  if (!set) return;
  const work = await inTransaction(core.db, async (transaction) => {
    await lock(transaction, { problem: set.problemId });
    if (!(await spendClaim(transaction, claim))) return [];
    await notify(transaction, `test-set:${id}`, `problem:${set.problemId}`);
    const store = (data: object): Promise<{ publishWhenReady: boolean }> =>
      transaction.testSet.update({ where: { id }, data, select: { publishWhenReady: true } });
    if ('error' in result) {
      await store({ error: storable(result.error) });
      return [];
    }
    const definition = storableJson(result.testSet);
    const { publishWhenReady } = await store({ definition, warnings: { push: result.warnings.map(storable) } });
    if (!publishWhenReady) return [];
    // Nobody reviews this set before it counts, so the better limit is laid ready beside it.
    if (findTightLimit(result.testSet)) await addFittedDraft(transaction, set, result.testSet);
    const obstacle = await obstacleToSwitching(transaction, set.problemId, result.testSet);
    if (obstacle === null) return switchTestSet(core, transaction, set.problemId, id, result.testSet);
    await store({ publishWhenReady: false, warnings: { push: `It was not published. ${obstacle}` } });
    return [];
  });
  await core.queue.send(work);
}
