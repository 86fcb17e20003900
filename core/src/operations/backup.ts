import { createReadStream } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import {
  BlobError,
  type BlobRef,
  closeToOthers,
  type DirectoryStore,
  InputError,
  PRIVATE_FOLDER,
  SetupError,
} from '@podium/judge';
import { loadDump, type Snapshot, withSnapshot } from '@podium/prisma';
import { backupStore, type Manifest, writeManifest } from './manifest.ts';
import { findReferences } from './references.ts';
import { storedFiles } from './stored-files.ts';

/** Copies wait mostly for the disk to confirm them, so several go at once. */
const COPIES = { concurrency: 8 };

export interface BackupReport {
  files: number;
  bytes: number;
  /** The hashes of files that the site itself has lost or damaged. All else is in the backup. */
  lost: string[];
}

/** Whether what was copied is what the hash promises. */
async function copy(blob: BlobRef, from: DirectoryStore, to: DirectoryStore): Promise<boolean> {
  async function* content(): AsyncGenerator<Uint8Array> {
    yield* createReadStream(from.locate(blob.sha256));
  }
  return (await to.put(content())).sha256 === blob.sha256;
}

async function* tableLines(snapshot: Snapshot, table: string): AsyncGenerator<Uint8Array> {
  for await (const batch of snapshot.rows(table, 'record')) {
    // JSON leaves these two as they are, and a reader of lines breaks at them.
    const line = JSON.stringify(batch).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
    yield Buffer.from(`${line}\n`);
  }
}

/** Copies the database at one moment, and every file that it names, into a new folder. The site may be running. */
export async function backUp(databaseUrl: string, store: DirectoryStore, folder: string): Promise<BackupReport> {
  await mkdir(folder, PRIVATE_FOLDER);
  if ((await readdir(folder)).length > 0) throw new InputError(`${folder} is not empty: name a new folder.`);
  closeToOthers(folder);
  const target = backupStore(folder);
  return withSnapshot(databaseUrl, async (snapshot) => {
    const takenAt = new Date().toISOString();
    const { migrations, sequences } = snapshot;
    if (migrations.length === 0) throw new SetupError('That database holds no Podium site.');
    const tables: Manifest['tables'] = {};
    for (const table of snapshot.tables) tables[table] = await target.put(tableLines(snapshot, table));

    const { mentioned, required: lost } = await findReferences(snapshot);
    const files: BlobRef[] = [];
    await Readable.from(storedFiles(store)).forEach(async ({ name, status }) => {
      const blob = { sha256: name, size: status.size };
      if (!mentioned.has(name) || !(await copy(blob, store, target))) return;
      files.push(blob);
      lost.delete(name);
    }, COPIES);

    await writeManifest(folder, { takenAt, migrations, sequences, tables, files });
    return { files: files.length, bytes: files.reduce((sum, { size }) => sum + size, 0), lost: [...lost] };
  });
}

/** Brings a backup, of this version or an earlier one, into an empty database: all of it, or none. */
export async function restore(
  databaseUrl: string,
  store: DirectoryStore,
  folder: string,
  { migrations, sequences, tables, files }: Manifest,
): Promise<void> {
  const source = backupStore(folder);
  async function verified(blob: BlobRef): Promise<string> {
    return source.path(blob).catch((error: Error) => {
      throw error instanceof BlobError ? new InputError(`The backup cannot be restored. ${error.message}`) : error;
    });
  }
  await loadDump(databaseUrl, {
    migrations,
    sequences,
    tables: Object.keys(tables),
    async *rows(table: string): AsyncGenerator<string[]> {
      const input = createReadStream(await verified(tables[table]));
      for await (const line of createInterface({ input })) yield JSON.parse(line);
    },
    beforeCommit: () =>
      Readable.from(files).forEach(async (blob: BlobRef) => {
        await verified(blob);
        await copy(blob, source, store);
      }, COPIES),
  });
}
