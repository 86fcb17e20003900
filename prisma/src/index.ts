export { connect, withConnection } from './connect.ts';
export { type EmbeddedPostgres, findEmbeddedPostgres, startEmbeddedPostgres } from './embedded-postgres.ts';
export { DatabaseSetupError } from './errors.ts';
export { lockFolder } from './folder-lock.ts';
export * from './generated/client.ts';
export { migrate } from './migrate.ts';
