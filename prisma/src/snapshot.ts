import pg from 'pg';
import { withConnection } from './connection.ts';
import { type AppliedMigration, appliedMigrations } from './migrate.ts';

const BATCH_ROWS = 500;
/** One more than the lock of the migrations. */
const SNAPSHOT_LOCK = 72707370;

/** Every table of Podium's schema at one moment, found in the catalogue, so that a new one cannot be forgotten. */
export interface Snapshot {
  migrations: AppliedMigration[];
  tables: string[];
  /** The last value that each sequence gave, if it has given one. */
  sequences: Record<string, string>;
  /** Batches of rows: as Postgres writes a record, which it reads back exactly, or as JSON. */
  rows(table: string, form: 'record' | 'json'): AsyncGenerator<string[]>;
}

export async function tableNames(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query(
    `SELECT tablename FROM pg_tables WHERE schemaname = current_schema() AND tablename <> '_prisma_migrations' ORDER BY 1`,
  );
  return rows.map((row) => row.tablename);
}

async function* rowsOf(client: pg.Client, table: string, form: 'record' | 'json'): AsyncGenerator<string[]> {
  const row = form === 'json' ? 'to_jsonb(whole.*)' : 'ROW(whole.*)';
  await client.query(`DECLARE scan CURSOR FOR SELECT ${row}::text AS text FROM ${pg.escapeIdentifier(table)} whole`);
  for (;;) {
    const { rows } = await client.query(`FETCH ${BATCH_ROWS} FROM scan`);
    if (rows.length === 0) break;
    yield rows.map(({ text }) => text);
  }
  await client.query('CLOSE scan');
}

/**
 * Reads the database as it is now, without holding up its writers. One snapshot is open at a time,
 * which is what keeps a collection from removing a file that a backup has yet to copy.
 */
export function withSnapshot<T>(url: string, read: (snapshot: Snapshot) => Promise<T>): Promise<T> {
  return withConnection(url, async (client) => {
    await client.query('SET idle_in_transaction_session_timeout = 0');
    await client.query('SELECT pg_advisory_lock($1)', [SNAPSHOT_LOCK]);
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const migrations = await appliedMigrations(client);
    const tables = await tableNames(client);
    const counters = await client.query(
      'SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = current_schema() AND last_value IS NOT NULL',
    );
    const sequences = Object.fromEntries(counters.rows.map((row) => [row.sequencename, row.last_value]));
    return read({ migrations, tables, sequences, rows: (table, form) => rowsOf(client, table, form) });
  });
}
