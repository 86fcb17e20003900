export { inScope } from './definition.ts';
export * from './preparation.ts';
export { publishTestSet } from './publish.ts';
