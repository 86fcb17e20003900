export { type Claim, renewClaim, takeClaim } from './claims.ts';
export { BEATS_PER_LEASE, beat } from './heartbeat.ts';
export { releaseClaim } from './recovery.ts';
export { announceWorker, awaitedLanguages, liveWorkers, offeredLanguages, retireWorker } from './workers.ts';
