export { inScope } from './definition.ts';
export { PROGRAM_ROLES, type ProgramFiles, programsInput } from './programs.ts';
export {
  discardTestSet,
  regenerateTestSet,
  replacePrograms,
  reviseTestSet,
  seedInput,
  testSetChanges,
} from './revise.ts';
export { installedTestlib, installTestlib } from './testlib.ts';
export { fitTimeLimit } from './time-limit.ts';
export { awaitPreparation, uploadTestSet } from './upload.ts';
export * from './view.ts';
