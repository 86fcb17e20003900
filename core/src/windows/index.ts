export { PRACTICE } from '../contests/admission.ts';
export * from './entrant-times.ts';
export * from './start.ts';
export * from './virtual-board.ts';
export * from './virtual-entry.ts';
