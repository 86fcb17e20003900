export * from './finish.ts';
export { attemptAgeMs, reportResults, startAttempt } from './progress.ts';
export * from './rejudge.ts';
