import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';

function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** A private folder for one judge's temporary files. Those of this machine's judges that were killed are removed. */
export async function makeWorkFolder(parent: string): Promise<string> {
  await mkdir(parent, { recursive: true });
  for (const name of await readdir(parent)) {
    const [, host, id] = /^judge-(.*)-(\d+)-\w{6}$/.exec(name) ?? [];
    if (host !== hostname() || isRunning(Number(id))) continue;
    // It may be another user's.
    await rm(join(parent, name), { recursive: true, force: true }).catch(() => {});
  }
  return mkdtemp(resolve(parent, `judge-${hostname()}-${process.pid}-`));
}
