export * from './built-in.ts';
export { createProblem, importProblem, newProblem, reimportProblem } from './create.ts';
export { deleteProblem, problemChanges, updateProblem } from './edit.ts';
export * from './export.ts';
export { getProblemSummary, listProblems, type ProblemSummary, problemSummary } from './list.ts';
export { getProblem, getPublicTests, getStatementFile, getTestFiles, type ProblemView, problemView } from './view.ts';
