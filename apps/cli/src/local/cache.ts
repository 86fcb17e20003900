import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { cachePath, PRIVATE_FOLDER } from '@podium/judge';

/** Values on disk, by a hash of all that decides them. An entry appears whole, so processes may share it. */
export class JsonCache<T> {
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** An entry that cannot be read is as good as missing. */
  async get(key: unknown): Promise<T | null> {
    try {
      return JSON.parse(await readFile(this.pathOf(key), 'utf8'));
    } catch {
      return null;
    }
  }

  async set(key: unknown, value: T): Promise<void> {
    const path = this.pathOf(key);
    const incoming = `${path}.${randomUUID()}`;
    await mkdir(dirname(path), PRIVATE_FOLDER);
    await writeFile(incoming, JSON.stringify(value));
    await rename(incoming, path);
  }

  private pathOf(key: unknown): string {
    return cachePath('local', this.folder, `${createHash('sha256').update(JSON.stringify(key)).digest('hex')}.json`);
  }
}
