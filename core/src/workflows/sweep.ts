import { forgetOldChanges } from '../changes.ts';
import type { Core } from '../core.ts';
import { beat } from '../queue/heartbeat.ts';
import { forgetLostWorkers } from '../queue/workers.ts';
import { recoverWork } from './give-up.ts';
import { publishEndedContests } from './publish-contest.ts';
import { showRejudgedSets } from './switch-test-set.ts';
import { startVirtualFinalRuns } from './virtual-entries.ts';

const DAY_MS = 24 * 60 * 60 * 1000;

/** What time alone makes due. Every worker runs it every few seconds, and any number may at once. */
export async function sweep(core: Core): Promise<void> {
  await beat(core);
  await forgetLostWorkers(core);
  await recoverWork(core);
  await showRejudgedSets(core);
  await publishEndedContests(core);
  await startVirtualFinalRuns(core);
  await forgetOldChanges(core.db);
  const yesterday = new Date(Date.now() - DAY_MS);
  await core.db.trial.deleteMany({ where: { createdAt: { lt: yesterday } } });
  await core.db.heartbeat.deleteMany({ where: { seenAt: { lt: yesterday } } });
}
