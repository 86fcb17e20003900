export { type Claim, renewClaim, takeClaim } from './claims.ts';
export { BEATS_PER_LEASE, beat } from './heartbeat.ts';
export { type Job, LANES, type Lane } from './lanes.ts';
export { excuseClaim, failClaim, releaseClaim } from './recovery.ts';
export * from './status.ts';
export * from './sweep.ts';
export * from './work.ts';
export type { JobOutcome } from './work-queue.ts';
export { announceWorker, awaitedLanguages, liveWorkers, offeredLanguages, retireWorker } from './workers.ts';
