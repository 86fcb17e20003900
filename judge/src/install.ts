import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'bin', 'podium.js'))) return folder;
  if (dirname(folder) === folder) throw new Error('This copy of Podium has lost its bin/podium.js.');
  return findRoot(dirname(folder));
}

const root = findRoot(import.meta.dirname);

/** A file of this copy of Podium, whether the code is running from its source or from the bundle. */
export function installPath(...parts: string[]): string {
  return join(root, ...parts);
}

/** For what can be made again, such as the sandbox program and precompiled headers. */
export function cachePath(...parts: string[]): string {
  const { PODIUM_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  return join(PODIUM_CACHE_DIR || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'podium'), ...parts);
}
