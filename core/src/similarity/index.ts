export { WEAKEST_SIMILARITY } from './compare.ts';
export * from './list.ts';
export * from './pair.ts';
export type { SimilaritySubject } from './scope.ts';
