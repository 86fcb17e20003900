export { findSubmission } from './access.ts';
export type { AttemptView, TestView } from './attempt-view.ts';
export { listSubmissions, type SubmissionSummary, submissionQuery, submissionSummary } from './list.ts';
export * from './submit.ts';
export * from './view.ts';
