export * from './built-in.ts';
export { isCollection } from './collection.ts';
export { createProblem, importProblem, newProblem, reimportProblem } from './create.ts';
export { deleteProblem, problemChanges, removeTranslation, updateProblem } from './edit.ts';
export * from './export.ts';
export { editorialInput, getManagedHints, removeEditorial, setEditorial, setTags, tagsInput } from './hints.ts';
export * from './import-report.ts';
export { languageField } from './statements.ts';
export * from './task.ts';
