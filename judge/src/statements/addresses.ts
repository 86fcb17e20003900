import { posix } from 'node:path';

/** The address of a file of the statement's, from its path. */
export function fileAddress(base: string, path: string): string {
  const parts = posix.normalize(`/${path.toWellFormed()}`).split('/');
  return base + parts.map(encodeURIComponent).join('/');
}
