import { createHash, randomUUID } from 'node:crypto';
import type pg from 'pg';
import { withConnection } from './connection.ts';
import { DatabaseSetupError } from './errors.ts';
import { MIGRATIONS } from './generated/migrations.ts';

export interface Migration {
  name: string;
  sql: string;
}

/** A migration as a database or a backup records it. */
export interface AppliedMigration {
  name: string;
  checksum: string;
}

/** The lock and the table of Prisma's own engine, so that `prisma migrate status` agrees with this runner. */
const ADVISORY_LOCK = 72707369;
const HISTORY_TABLE = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id VARCHAR(36) PRIMARY KEY,
  checksum VARCHAR(64) NOT NULL,
  finished_at TIMESTAMPTZ,
  migration_name VARCHAR(255) NOT NULL,
  logs TEXT,
  rolled_back_at TIMESTAMPTZ,
  started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
  applied_steps_count INTEGER NOT NULL DEFAULT 0
)`;

function checksumOf({ sql }: Migration): string {
  return createHash('sha256').update(sql).digest('hex');
}

/** The history of a database that is up to date. */
export function currentMigrations(): AppliedMigration[] {
  return MIGRATIONS.map((migration) => ({ name: migration.name, checksum: checksumOf(migration) }));
}

export async function appliedMigrations(client: pg.Client): Promise<AppliedMigration[]> {
  const history = await client.query(`SELECT to_regclass('_prisma_migrations') AS name`);
  if (history.rows[0].name === null) return [];
  const { rows } = await client.query<AppliedMigration>(
    `SELECT migration_name AS name, checksum FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`,
  );
  return rows;
}

/** The migrations still to run after those applied. Refuses a history that this version did not write. */
export function pendingMigrations(applied: AppliedMigration[], known: Migration[] = MIGRATIONS): Migration[] {
  for (const { name, checksum } of applied) {
    const migration = known.find((candidate) => candidate.name === name);
    if (!migration) {
      throw new DatabaseSetupError(`This data is from a newer Podium (it has migration ${name}): upgrade to open it.`);
    }
    if (checksumOf(migration) !== checksum) {
      throw new DatabaseSetupError(
        `This data was made with another version of migration ${name}, so it is left alone.`,
      );
    }
  }
  return known.filter((migration) => !applied.some(({ name }) => name === migration.name));
}

/** Runs and records one migration, inside the caller's transaction. */
export async function applyMigration(client: pg.Client, migration: Migration): Promise<void> {
  await client.query(HISTORY_TABLE);
  await client.query(migration.sql).catch((error: Error) => {
    throw new DatabaseSetupError(`Migration ${migration.name} failed and was undone: ${error.message}.`);
  });
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), checksumOf(migration), migration.name],
  );
}

/** Keeps every other migrator out until this connection ends. */
export async function lockMigrations(client: pg.Client): Promise<void> {
  await client.query('SELECT pg_advisory_lock($1)', [ADVISORY_LOCK]);
}

/** Brings a database up to this version, one transaction a migration. Any number of processes may call it at once. */
export function migrate(url: string, known: Migration[] = MIGRATIONS): Promise<void> {
  return withConnection(url, async (client) => {
    await lockMigrations(client);
    for (const migration of pendingMigrations(await appliedMigrations(client), known)) {
      await client.query('BEGIN');
      await applyMigration(client, migration);
      await client.query('COMMIT');
    }
  });
}
