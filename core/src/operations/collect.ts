import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { type DirectoryStore, SetupError } from '@podium/judge';
import { withSnapshot } from '@podium/prisma';
import { findReferences, type References } from './references.ts';
import { storedFiles } from './stored-files.ts';

export interface CollectOptions {
  /** A file is stored before the row that names it is committed, so one younger than this is left alone. */
  graceMs: number;
  dryRun?: boolean;
  /** Go on although files that the database needs are missing. */
  force?: boolean;
}

export interface Collected {
  files: number;
  bytes: number;
}

const LEAVING = '.leaving';

/** Against the wrong database, every file would look unused. */
function requireMatch(store: DirectoryStore, { required }: References): void {
  const missing = [...required].filter((hash) => !existsSync(store.locate(hash))).length;
  if (missing === 0 && required.size > 0) return;
  const fault = missing > 0 ? `needs ${missing} files that are not in` : 'names no file of';
  throw new SetupError(`The database ${fault} ${store.root}: check that they belong together, then use --force.`);
}

/** Storing the same content again replaces the file with a new one. Taking it aside first shows which one was taken. */
function removeUnlessRenewed(path: string, cutoff: number): boolean {
  renameSync(path, path + LEAVING);
  const renewed = statSync(path + LEAVING).mtimeMs >= cutoff;
  if (renewed) renameSync(path + LEAVING, path);
  else rmSync(path + LEAVING);
  return !renewed;
}

/** Removes the files that no row names, and abandoned uploads. Safe while the site runs. */
export function collectBlobs(databaseUrl: string, store: DirectoryStore, options: CollectOptions): Promise<Collected> {
  const cutoff = Date.now() - options.graceMs;
  return withSnapshot(databaseUrl, async (snapshot) => {
    for await (const { path } of storedFiles(store)) {
      if (path.endsWith(LEAVING)) renameSync(path, path.slice(0, -LEAVING.length));
    }
    const references = await findReferences(snapshot);
    if (!options.force) requireMatch(store, references);
    const collected = { files: 0, bytes: 0 };
    for await (const { name, path, status } of storedFiles(store)) {
      if (references.mentioned.has(name) || status.mtimeMs >= cutoff) continue;
      if (!options.dryRun && !removeUnlessRenewed(path, cutoff)) continue;
      collected.files += 1;
      collected.bytes += status.size;
    }
    return collected;
  });
}
