export * from './built-in.ts';
export { createProblem, importProblem, newProblem, reimportProblem } from './create.ts';
export { deleteProblem, problemChanges, removeTranslation, updateProblem } from './edit.ts';
export * from './export.ts';
export { getProblemSummary, listProblems, type ProblemSummary, problemSummary } from './list.ts';
export {
  getStatement,
  getStatementFile,
  getStatementFiles,
  languageField,
  type StatementSummary,
  type StatementView,
  statementView,
} from './statements.ts';
export { getProblem, getPublicTests, getTestFiles, type ProblemView, problemView } from './view.ts';
