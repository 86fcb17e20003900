export * from './built-in.ts';
export { listProblems, type ProblemSummary, problemSummary } from './list.ts';
export { getProblem, getPublicTests, getStatementFile, getTestFiles, type ProblemView, problemView } from './view.ts';
