export * from './check.ts';
export * from './findings.ts';
