import type { Evaluation, RunResult } from '@podium/judge';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { storableJson } from '../fields.ts';
import { type Claim, spendClaim } from '../queue/claims.ts';

export type TrialResult = { samples: Evaluation } | { ownInput: RunResult };

export function finishTrial(core: Core, claim: Claim, result: TrialResult): Promise<void> {
  return inTransaction(core.db, async (transaction) => {
    if (!(await spendClaim(transaction, claim))) return;
    await transaction.trial.update({ where: { id: claim.id }, data: { result: storableJson(result) } });
    await notify(transaction, `trial:${claim.id}`);
  });
}
