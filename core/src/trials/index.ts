export * from './finish.ts';
export * from './start.ts';
export * from './view.ts';
