import { findTightLimit, type TestSet } from '@podium/judge';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { storable, storableJson } from '../fields.ts';
import { type Claim, spendClaim } from '../queue/claims.ts';
import { lockProblem } from './drafts.ts';
import { obstacleToPublishing, switchTestSet } from './publish.ts';
import { addFittedDraft } from './time-limit.ts';

export type Prepared = { testSet: TestSet; warnings: string[] } | { error: string };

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

/** Stores the outcome, and publishes the set if that was asked for. */
export async function finishPreparation(core: Core, claim: Claim, prepared: Prepared): Promise<void> {
  const { id } = claim;
  const set = await core.db.testSet.findUnique({ where: { id }, select: { problemId: true, version: true } });
  if (!set) return;
  const work = await inTransaction(core.db, async (transaction) => {
    await lockProblem(transaction, set.problemId);
    if (!(await spendClaim(transaction, claim))) return [];
    await notify(transaction, `test-set:${id}`, `problem:${set.problemId}`);
    const store = (data: object): Promise<{ publishWhenReady: boolean }> =>
      transaction.testSet.update({ where: { id }, data, select: { publishWhenReady: true } });
    if ('error' in prepared) {
      await store({ error: storable(prepared.error) });
      return [];
    }
    const definition = storableJson(prepared.testSet);
    const { publishWhenReady } = await store({ definition, warnings: { push: prepared.warnings.map(storable) } });
    if (!publishWhenReady) return [];
    // Nobody reviews this set before it counts, so the better limit is laid ready beside it.
    if (findTightLimit(prepared.testSet)) await addFittedDraft(transaction, set, prepared.testSet);
    const obstacle = await obstacleToPublishing(transaction, set.problemId, prepared.testSet);
    if (obstacle === null) return switchTestSet(transaction, set.problemId, id, prepared.testSet);
    await store({ publishWhenReady: false, warnings: { push: `It was not published. ${obstacle}` } });
    return [];
  });
  await core.queue.send(work);
}
