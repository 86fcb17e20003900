// All that needs no Prisma client, for processes that should not pay to load it.
export { withConnection } from './connection.ts';
export { type EmbeddedPostgres, findEmbeddedPostgres, startEmbeddedPostgres } from './embedded-postgres.ts';
export { DatabaseSetupError } from './errors.ts';
export { lockFolder } from './folder-lock.ts';
export { currentMigrations, migrate, pendingMigrations } from './migrate.ts';
