export * from './finish.ts';
export { reportResults, startAttempt } from './progress.ts';
export * from './rejudge.ts';
