import { createHash } from 'node:crypto';
import { accessSync, constants, mkdirSync, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import { closeToOthers, PRIVATE_FOLDER } from '../files/private-folder.ts';
import { cachePath } from '../install.ts';
import { SetupError } from '../model/errors.ts';

/** The real path of the first of these commands that is on the PATH. A compiler cache's stand-in does not count. */
export function findCommand(...names: string[]): string | null {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  for (const path of names.flatMap((name) => folders.map((folder) => resolve(folder, name)))) {
    try {
      accessSync(path, constants.X_OK);
      const real = realpathSync(path);
      if (statSync(real).isFile() && basename(real) !== 'ccache') return real;
    } catch {
      // It is not in this folder.
    }
  }
  return null;
}

/** Changes when the file is replaced or removed. */
export function fileStamp(path: string): string {
  const status = statSync(path, { throwIfNoEntry: false });
  return `${path}:${status?.size}:${status?.mtimeMs}`;
}

/** A name for something in the cache, from all that it depends on. */
export function cacheKey(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 40);
}

/** A path in a private folder of the cache, which is made if it is missing. */
export function cacheFile(folder: string, name = ''): string {
  const path = resolve(cachePath(folder));
  try {
    mkdirSync(path, PRIVATE_FOLDER);
    closeToOthers(path);
  } catch (cause) {
    throw new SetupError(`Podium cannot write to ${path}: set PODIUM_CACHE_DIR to a folder that it can.`, { cause });
  }
  return join(path, name);
}
