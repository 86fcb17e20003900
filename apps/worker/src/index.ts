export { openRemoteStore } from './blobs/remote-store.ts';
export { type RunningWorker, startWorker } from './worker.ts';
