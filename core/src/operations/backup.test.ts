import { chmodSync, existsSync, readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DirectoryStore, readBlob } from '@podium/judge';
import { loadDump, withConnection, withSnapshot } from '@podium/prisma';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '../../../prisma/src/generated/migrations.ts';
import { createTestDatabase } from '../../../prisma/test/database.ts';
import { scratchFolder } from '../../../test/scratch.ts';
import { backUp, restore } from './backup.ts';
import { collectBlobs } from './collect.ts';
import { backupStore, readManifest } from './manifest.ts';

const AWKWARD = 'a "quoted", (bracketed)\\ line\r\nand\u2028another {é😀}';

async function site({ empty = false } = {}) {
  const { url, drop } = await createTestDatabase({ empty });
  onTestFinished(drop);
  const store = new DirectoryStore(scratchFolder());
  const query = async (sql, values?) => (await withConnection(url, (client) => client.query(sql, values))).rows;
  const addUser = (name) => query('INSERT INTO "User" (name, "nameKey") VALUES ($1, $1) RETURNING id', [name]);
  async function addFile(content) {
    const blob = await store.put(content);
    await query('INSERT INTO "InstalledFile" (name, blob) VALUES ($1, $2)', [content, blob]);
    return blob;
  }
  return { url, store, query, addUser, addFile };
}

/** With the cycle of keys between a problem and its test set, and values that a careless dump would change. */
async function filledSite() {
  const made = await site();
  await made.addUser(AWKWARD);
  await made.query(`INSERT INTO "Problem" (slug, title, source, statement) VALUES ('p', '', 'NULL', 'null')`);
  await made.query(
    `INSERT INTO "TestSet" ("problemId", version, origin, recipe, lane, warnings) VALUES (1, 1, '', '1.10', 'setup', $1)`,
    [[AWKWARD, '', 'NULL']],
  );
  await made.query('UPDATE "Problem" SET "publishedTestSetId" = 1');
  await made.query(
    `INSERT INTO "Attempt" ("testSetId", lane, score) VALUES (1, 'live', 12345678901234567890.0000000010)`,
  );
  return { ...made, blob: await made.addFile('kept') };
}

function contents(url) {
  return withSnapshot(url, async ({ tables, rows, sequences }) => {
    const found = { sequences };
    for (const table of tables) found[table] = (await Array.fromAsync(rows(table, 'json'))).flat().sort();
    return found;
  });
}

async function saved(from) {
  const folder = join(scratchFolder(), 'backup');
  const report = await backUp(from.url, from.store, folder);
  return { folder, report, into: async (to) => restore(to.url, to.store, folder, await readManifest(folder)) };
}

function damage(path) {
  chmodSync(path, 0o644);
  writeFileSync(path, readFileSync(path).reverse());
}

describe('backup and restore', () => {
  test('every row, counter, key and used file comes back exactly, for an owner who is no superuser', async () => {
    const [from, to] = [await filledSite(), await site({ empty: true })];
    const unused = await from.store.put('unused');
    const owner = new URL(to.url);
    owner.username = owner.pathname.slice(1);
    await to.query(`CREATE ROLE ${owner.username} LOGIN; ALTER DATABASE ${owner.username} OWNER TO ${owner.username}`);
    await (await saved(from)).into({ ...to, url: owner.href });
    expect(await contents(to.url)).toEqual(await contents(from.url));
    expect(String(await readBlob(to.store, from.blob))).toBe('kept');
    expect(existsSync(to.store.locate(unused.sha256))).toBe(false);
    expect(await to.addUser('next')).toEqual([{ id: 2 }]);
    await expect(to.query('UPDATE "Problem" SET "publishedTestSetId" = 9')).rejects.toThrow(/foreign key/);
  });

  test('a backup taken during writes is of one moment', async () => {
    const [from, to] = [await filledSite(), await site({ empty: true })];
    let writing = true;
    const writer = withConnection(from.url, async (client) => {
      const pair = `WITH made AS (INSERT INTO "User" (name, "nameKey") VALUES ('', random()) RETURNING id)
        INSERT INTO "AdminAction" ("adminId", action, subject) SELECT id, '', '' FROM made`;
      while (writing) await client.query(pair);
    });
    const backup = await saved(from);
    writing = false;
    await writer;
    await backup.into(to);
    const count = async ({ query }, table) => (await query(`SELECT count(*)::int FROM "${table}"`))[0].count;
    expect(await count(to, 'User')).toBe((await count(to, 'AdminAction')) + 1);
    expect(await count(to, 'User')).toBeLessThan(await count(from, 'User'));
  });

  test('a damaged or unfinished backup is refused, and leaves the database empty', async () => {
    const [from, to] = [await filledSite(), await site({ empty: true })];
    const backup = await saved(from);
    damage(backupStore(backup.folder).locate(from.blob.sha256));
    await expect(backup.into(to)).rejects.toThrow(/cannot be restored.*damaged/);
    rmSync(join(backup.folder, 'manifest.json'));
    await expect(backup.into(to)).rejects.toThrow(/not a whole backup/);
    expect(await contents(to.url)).toEqual({ sequences: {} });
  });

  test('nothing is written over: neither a site nor a folder that holds something', async () => {
    const from = await filledSite();
    const backup = await saved(from);
    await expect(backup.into(from)).rejects.toThrow(/not empty/);
    await expect(backUp(from.url, from.store, backup.folder)).rejects.toThrow(/not empty/);
  });

  test('files that the site has lost are named, and no user’s text can pose as one', async () => {
    const from = await filledSite();
    const gone = await from.addFile('gone');
    await from.addUser(`"sha256": "${'f'.repeat(64)}"`);
    rmSync(from.store.locate(gone.sha256));
    damage(from.store.locate(from.blob.sha256));
    expect((await saved(from)).report.lost.sort()).toEqual([gone.sha256, from.blob.sha256].sort());
  });

  test('an older dump is loaded at its own version and then migrated; a newer one is refused', async () => {
    const [from, to] = [await filledSite(), await site({ empty: true })];
    const next = {
      name: '9999_next',
      sql: 'ALTER TABLE "User" ADD letters int; UPDATE "User" SET letters = length(name)',
    };
    await withSnapshot(from.url, async (snapshot) => {
      const dump = { ...snapshot, rows: (table) => snapshot.rows(table, 'record'), beforeCommit: async () => {} };
      await expect(loadDump(to.url, dump, [])).rejects.toThrow(/newer Podium/);
      await loadDump(to.url, dump, [...MIGRATIONS, next]);
    });
    expect(await to.query('SELECT letters FROM "User"')).toEqual([{ letters: [...AWKWARD].length }]);
  });
});

describe('collection', () => {
  const options = { graceMs: 3_600_000 };
  function aged(store, blob) {
    utimesSync(store.locate(blob.sha256), 0, 0);
    return store.locate(blob.sha256);
  }

  test('only old files that no column of any table names are removed', async () => {
    const { url, store, query, blob } = await filledSite();
    const [old, young, renewed, listed] = await Promise.all(
      ['old', 'young', 'renewed', 'listed'].map((text) => store.put(text)),
    );
    await query('CREATE TABLE "Unforeseen" AS SELECT ARRAY[$1] AS anything', [listed.sha256]);
    const paths = [...[old, renewed, listed, blob].map((one) => aged(store, one)), store.locate(young.sha256)];
    await store.put('renewed');
    expect(await collectBlobs(url, store, { ...options, dryRun: true })).toEqual({ files: 1, bytes: 3 });
    expect(await collectBlobs(url, store, options)).toEqual({ files: 1, bytes: 3 });
    expect(paths.map((path) => existsSync(path))).toEqual([false, true, true, true, true]);
  });

  test('a file that an interrupted collection had taken aside is put back', async () => {
    const { url, store, blob } = await filledSite();
    const path = aged(store, blob);
    renameSync(path, `${path}.leaving`);
    await collectBlobs(url, store, options);
    expect(String(await readBlob(store, blob))).toBe('kept');
  });

  test('against another site’s database, nothing is removed', async () => {
    const [{ store, blob }, other] = [await filledSite(), await site()];
    const path = aged(store, blob);
    await expect(collectBlobs(other.url, store, options)).rejects.toThrow(/names no file/);
    await other.addFile('elsewhere');
    await expect(collectBlobs(other.url, store, options)).rejects.toThrow(/needs 1 files/);
    expect(existsSync(path)).toBe(true);
  });
});
