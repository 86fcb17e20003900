import { setTimeout as sleep } from 'node:timers/promises';
import {
  BEATS_PER_LEASE,
  type Claim,
  type Core,
  excuseClaim,
  failClaim,
  type Handling,
  isDatabaseAway,
  type Job,
  type Lane,
  loadWork,
  releaseClaim,
  renewClaim,
  retellResult,
  takeClaim,
  type Work,
} from '@podium/core';
import type { Judge } from '@podium/judge';
import { BlobServerAway } from './blobs/remote-store.ts';
import { requireLanguage, suitsAnother } from './languages.ts';
import { type Finish, perform } from './perform.ts';
import { repeat } from './repeat.ts';

const FINISH_RETRY_MS = 500;

export interface LaneContext {
  core: Core;
  judge: Judge;
  lane: Lane;
  priority: number;
  /** Aborted when the worker stops and will not wait for this job. */
  stopping: AbortSignal;
}

/** A result is worth keeping through a restart of the database, for as long as its claim could last. */
async function persist(core: Core, finish: Finish): Promise<void> {
  const deadline = Date.now() + core.settings.leaseMs;
  for (;;) {
    try {
      await finish();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(FINISH_RETRY_MS);
    }
  }
}

/** An outage is not the work's fault. */
function handBack(core: Core, claim: Claim, error: Error): Promise<void> {
  if (error instanceof BlobServerAway) {
    core.log.warn({ reason: error.message }, 'work waits for the stored files');
    return releaseClaim(core, claim);
  }
  return (isDatabaseAway(error) ? excuseClaim : failClaim)(core, claim, error.message);
}

async function workUnder(claim: Claim, { core, judge, priority, stopping }: LaneContext, work: Work): Promise<void> {
  const lost = new AbortController();
  const renew = async (): Promise<void> => {
    if (!(await renewClaim(core, claim))) lost.abort();
  };
  const stopRenewing = repeat(core.settings.leaseMs / BEATS_PER_LEASE, renew, (error: Error) =>
    core.log.warn({ reason: error.message }, 'a claim could not be renewed'),
  );
  try {
    await requireLanguage(judge, work);
    const options = { priority, signal: AbortSignal.any([lost.signal, stopping]) };
    await persist(core, await perform({ core, judge, claim, options }, work));
  } catch (error) {
    if (stopping.aborted) await releaseClaim(core, claim);
    else if (!lost.signal.aborted) await handBack(core, claim, error as Error);
  } finally {
    await stopRenewing();
  }
}

export async function handleJob(context: LaneContext, job: Job): Promise<Handling> {
  const work = await loadWork(context.core, job);
  if (!work) {
    await retellResult(context.core, job);
    return 'handled';
  }
  if (context.stopping.aborted || (await suitsAnother(context.core, context.judge, job, work))) return 'passed';
  const claim = await takeClaim(context.core, job, context.lane);
  if (claim) await workUnder(claim, context, work);
  return 'handled';
}
