import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { DatabaseSetupError } from './errors.ts';

/**
 * Locks a folder with flock(2) and returns the descriptor that holds the lock, or nothing if it stays taken.
 * The kernel frees it once every copy of the descriptor is closed, so it cannot go stale after kill -9.
 */
export async function lockFolder(folder: string, waitSeconds: number): Promise<number | undefined> {
  const descriptor = openSync(folder, 'r');
  const flock = spawn('flock', ['--wait', String(waitSeconds), '3'], {
    stdio: ['ignore', 'ignore', 'inherit', descriptor],
  });
  const [status] = await once(flock, 'exit').catch(() => ['missing']);
  if (status === 0) return descriptor;
  closeSync(descriptor);
  if (status === 'missing') throw new DatabaseSetupError('Podium needs the flock command: install util-linux.');
  return undefined;
}
