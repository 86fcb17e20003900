export type { AttemptView, TestView } from './attempt.ts';
export * from './best-outputs.ts';
export * from './contest.ts';
export { editorialView, getEditorial } from './hints.ts';
export * from './languages.ts';
export { getProblem, getPublicTests, getTestFile, isOutputOnly, type ProblemView, problemView } from './problem.ts';
export * from './problem-list.ts';
export {
  countRejudging,
  getProblemSummary,
  type ProblemSummary,
  problemSummary,
} from './problem-summary.ts';
export {
  getStatement,
  getStatementFile,
  getStatementFiles,
  type StatementSummary,
  type StatementView,
  statementView,
} from './statement.ts';
export * from './status.ts';
export * from './submission.ts';
export * from './trial.ts';
