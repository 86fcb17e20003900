export * from './built-in.ts';
export { createProblem, importProblem, newProblem, reimportProblem } from './create.ts';
export { deleteProblem, problemChanges, removeTranslation, updateProblem } from './edit.ts';
export * from './export.ts';
export { languageField } from './statements.ts';
