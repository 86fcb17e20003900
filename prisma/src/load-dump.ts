import pg from 'pg';
import { withConnection } from './connection.ts';
import { DatabaseSetupError } from './errors.ts';
import { MIGRATIONS } from './generated/migrations.ts';
import { applyMigration, lockMigrations, pendingMigrations } from './migrate.ts';
import { type Snapshot, tableNames } from './snapshot.ts';

export interface Dump extends Omit<Snapshot, 'rows'> {
  /** Batches of rows in a snapshot's `record` form. */
  rows(table: string): AsyncIterable<string[]>;
  /** Runs once the database is known to be empty, and before any of it is committed. */
  beforeCommit(): Promise<void>;
}

/** Tables refer to each other in cycles, and only a superuser may switch the checks off; any owner may add them last. */
async function withoutForeignKeys(client: pg.Client, work: () => Promise<void>): Promise<void> {
  const { rows: keys } = await client.query(
    `SELECT conrelid::regclass AS owner, quote_ident(conname) AS name, pg_get_constraintdef(pg_constraint.oid) AS rule
     FROM pg_constraint JOIN pg_namespace ON pg_namespace.oid = connamespace
     WHERE contype = 'f' AND nspname = current_schema()`,
  );
  for (const { owner, name } of keys) await client.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${name}`);
  await work();
  for (const { owner, name, rule } of keys) await client.query(`ALTER TABLE ${owner} ADD CONSTRAINT ${name} ${rule}`);
}

async function insertRows(client: pg.Client, dump: Dump): Promise<void> {
  for (const table of dump.tables) {
    const name = pg.escapeIdentifier(table);
    // A migration may have put rows here; the dump has them too.
    await client.query(`TRUNCATE ${name}`);
    for await (const batch of dump.rows(table)) {
      await client.query(`INSERT INTO ${name} SELECT * FROM unnest($1::${name}[])`, [batch]);
    }
  }
  for (const [name, value] of Object.entries(dump.sequences)) {
    await client.query('SELECT setval($1, $2)', [pg.escapeIdentifier(name), value]);
  }
}

/** Fills an empty database from a dump of this version or an earlier one, and migrates it: all of that, or nothing. */
export async function loadDump(url: string, dump: Dump, known = MIGRATIONS): Promise<void> {
  const later = pendingMigrations(dump.migrations, known);
  await withConnection(url, async (client) => {
    await lockMigrations(client);
    if ((await tableNames(client)).length > 0) {
      throw new DatabaseSetupError('The database is not empty: restore into a new data folder or a new database.');
    }
    await client.query('BEGIN; SET LOCAL idle_in_transaction_session_timeout = 0');
    for (const migration of known) if (!later.includes(migration)) await applyMigration(client, migration);
    await withoutForeignKeys(client, () => insertRows(client, dump));
    for (const migration of later) await applyMigration(client, migration);
    await dump.beforeCommit();
    await client.query('ANALYZE; COMMIT');
  });
}
