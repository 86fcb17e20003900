export * from './accounts/index.ts';
export * from './core.ts';
export type { Topic } from './events.ts';
export { idField, slugField, textField } from './fields.ts';
export { type Page, pageOf, pageQuery } from './paging.ts';
export * from './refusal.ts';
export * from './settings.ts';
export * from './viewer.ts';
export * from './operations/index.ts';
