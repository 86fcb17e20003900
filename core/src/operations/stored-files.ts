import { existsSync, type Stats, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { DirectoryStore } from '@podium/judge';
import type { Settings } from '../settings.ts';

export interface StoredFile {
  /** A blob's hash; anything else for a file that is on its way in or out. */
  name: string;
  path: string;
  status: Stats;
}

/** The blobs of the data folder. */
export function siteStore({ dataDir }: Settings): DirectoryStore {
  return new DirectoryStore(join(dataDir, 'blobs'));
}

/** Every file of a store, as other processes add and remove them. */
export async function* storedFiles({ root }: DirectoryStore): AsyncGenerator<StoredFile> {
  if (!existsSync(root)) return;
  for (const folder of await readdir(root)) {
    if (!/^([0-9a-f]{2}|incoming)$/.test(folder)) continue;
    for (const name of await readdir(join(root, folder))) {
      const path = join(root, folder, name);
      const status = statSync(path, { throwIfNoEntry: false });
      if (status?.isFile()) yield { name, path, status };
    }
  }
}
