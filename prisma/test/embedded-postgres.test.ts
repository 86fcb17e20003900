import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../test/scratch.ts';
import { findEmbeddedPostgres, startEmbeddedPostgres, withConnection } from '../src/index.ts';

test('in a deep, oddly named folder, the server comes back from kill -9 at the same URL with its data', async () => {
  const folder = join(scratchFolder(), `Zoë's data, v2: ${'x'.repeat(120)}`);
  const first = await startEmbeddedPostgres(folder, { disposable: true });
  await withConnection(first.url, (client) => client.query(`CREATE TABLE kept AS SELECT 'é' AS text`));
  await withConnection(first.url, (client) => client.query('CHECKPOINT'));
  process.kill(first.pid, 'SIGKILL');
  await first.ended;
  expect(await findEmbeddedPostgres(folder)).toBeUndefined();

  const second = await startEmbeddedPostgres(folder, { disposable: true });
  const { rows } = await withConnection(first.url, (client) => client.query('SELECT upper(text) FROM kept'));
  await second.stop();
  expect(rows).toEqual([{ upper: 'É' }]);
});

test('the folder of another major version is refused untouched', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'cluster'));
  writeFileSync(join(folder, 'cluster', 'PG_VERSION'), '19\n');
  await expect(startEmbeddedPostgres(folder)).rejects.toThrow(/Postgres 19/);
  expect(readdirSync(folder, { recursive: true })).toEqual(['cluster', 'cluster/PG_VERSION']);
});
