import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '../src/generated/migrations.ts';
import { migrate, withConnection } from '../src/index.ts';
import { diffSchemas } from '../tools/schema-diff.ts';
import { createTestDatabase } from './database.ts';

const CATALOGUE = `
  SELECT concat_ws(' ', relname, attname, format_type(atttypid, atttypmod), attnotnull, pg_get_expr(adbin, adrelid)) AS line
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND attnum > 0 AND NOT attisdropped
  UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
  UNION SELECT concat_ws(' ', conname, pg_get_constraintdef(oid))
    FROM pg_constraint WHERE connamespace = 'public'::regnamespace AND contype <> 'n'
  UNION SELECT concat_ws(' ', enumtypid::regtype, enumlabel) FROM pg_enum
  ORDER BY 1`;

async function query(url, sql) {
  return (await withConnection(url, (client) => client.query(sql))).rows;
}

async function catalogue(url) {
  return (await query(url, CATALOGUE)).map(({ line }) => line).filter((line) => !line.includes('_prisma_migrations'));
}

async function database(empty) {
  const { url, drop } = await createTestDatabase({ empty });
  onTestFinished(drop);
  return url;
}

test('the migrations make the database that the schema describes (if not: npm run migration)', async () => {
  const described = await database(true);
  const schema = readFileSync(new URL('../schema.prisma', import.meta.url), 'utf8');
  await query(described, await diffSchemas(undefined, schema, described));
  const expected = await catalogue(described);
  expect(expected.length).toBeGreaterThan(50);
  expect(await catalogue(await database(false))).toEqual(expected);
});

const one = { name: '0001_one', sql: 'CREATE TABLE one (id int)' };
const two = { name: '0002_two', sql: 'CREATE TABLE two (id int)' };
const history = async (url) =>
  (await query(url, 'SELECT migration_name FROM _prisma_migrations ORDER BY 1')).map((row) => row.migration_name);

test('processes that start together apply each migration once', async () => {
  const url = await database(true);
  await Promise.all([1, 2, 3].map(() => migrate(url, [one, two])));
  expect(await history(url)).toEqual([one.name, two.name]);
});

test('a migration that fails leaves nothing of itself', async () => {
  const url = await database(true);
  await expect(migrate(url, [one, { ...two, sql: `${two.sql}; SELECT 1 / 0` }])).rejects.toThrow(/0002_two failed/);
  expect(await history(url)).toEqual([one.name]);
  await migrate(url, [one, two]);
  expect(await history(url)).toEqual([one.name, two.name]);
});

test('a database from a newer version, or with an edited migration, is refused untouched', async () => {
  const url = await database(false);
  await migrate(url, [...MIGRATIONS, { ...one, name: '9999_future' }]);
  const before = await catalogue(url);
  await expect(migrate(url, [...MIGRATIONS, two])).rejects.toThrow(/newer Podium.*9999_future/);
  await expect(migrate(url, [{ ...MIGRATIONS[0], sql: '' }, two])).rejects.toThrow(/another version of migration/);
  expect(await catalogue(url)).toEqual(before);
});
