import { chmodSync, statSync } from 'node:fs';

/**
 * Options for `mkdir`. Secrets are guarded by their folders, not by their own modes, because the sandbox hands
 * single files to a program that runs as another user.
 */
export const PRIVATE_FOLDER = { recursive: true, mode: 0o700 } as const;

function isOpen(path: string): boolean {
  return ((statSync(path, { throwIfNoEntry: false })?.mode ?? 0) & 0o077) !== 0;
}

/** Leaves a folder, if it exists, to its owner alone. False if it stays open: it is another's, or its disk has no modes. */
export function closeToOthers(path: string): boolean {
  if (!isOpen(path)) return true;
  try {
    chmodSync(path, PRIVATE_FOLDER.mode);
  } catch {
    return false;
  }
  return !isOpen(path);
}
