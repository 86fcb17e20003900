import { randomUUID } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cacheFile } from '../sandbox/host.ts';

/** An entry used this recently is never evicted: another process may be running it. */
const IN_USE_MS = 30 * 60_000;
const SWEEP_EVERY = 100;
const BLOCK_BYTES = 4096;

interface Manifest<Note> {
  note: Note;
  sizes: Record<string, number>;
}

export interface Entry<Note> {
  /** The folder of its files. */
  folder: string;
  /** Differs once the entry has been removed and made again. */
  generation: string;
  note: Note;
}

function readManifest<Note>(path: string): Manifest<Note> | null {
  try {
    return JSON.parse(readFileSync(join(path, 'manifest.json'), 'utf8'));
  } catch {
    return null;
  }
}

/** Opens a tree to the programs' user, whatever the umask, and returns the sizes of its files. */
export function openUp(folder: string): Record<string, number> {
  const sizes: [string, number][] = [];
  for (const name of ['.', ...readdirSync(folder, { recursive: true, encoding: 'utf8' })]) {
    const status = statSync(join(folder, name));
    chmodSync(join(folder, name), status.mode & 0o100 ? 0o755 : 0o644);
    if (status.isFile()) sizes.push([name, status.size]);
  }
  return Object.fromEntries(sizes);
}

/** Folders that can be made again, shared by all of a user's processes. The least recently used go first. */
export class FolderCache<Note> {
  private readonly name: string;
  private readonly capacityBytes: number;

  constructor(name: string, capacityBytes: number) {
    this.name = name;
    this.capacityBytes = capacityBytes;
  }

  /** Null unless every file has the size that it was stored with: entries are not flushed, so a crash can cut one. */
  find(key: string): Entry<Note> | null {
    const path = cacheFile(this.name, key);
    const manifest = readManifest<Note>(path);
    if (!manifest) return null;
    const folder = join(path, 'files');
    const isWhole = ([name, size]: [string, number]): boolean =>
      statSync(join(folder, name), { throwIfNoEntry: false })?.size === size;
    const status = statSync(folder, { throwIfNoEntry: false });
    if (!status || !Object.entries(manifest.sizes).every(isWhole)) return null;
    utimesSync(path, new Date(), new Date());
    return { folder, generation: `${key}:${status.ino}`, note: manifest.note };
  }

  /** `fill` is given an empty folder. If another process adds the same key first, its entry is the one returned. */
  async add(key: string, fill: (folder: string) => Promise<Note>): Promise<Entry<Note>> {
    const path = cacheFile(this.name, key);
    const draft = `${path}.${randomUUID()}`;
    const folder = join(draft, 'files');
    try {
      await mkdir(folder, { recursive: true });
      const note = await fill(folder);
      await writeFile(join(draft, 'manifest.json'), JSON.stringify({ note, sizes: openUp(folder) }));
      const isPlaced = await rename(draft, path).then(
        () => true,
        () => false,
      );
      if (!isPlaced && !this.find(key)) {
        await rm(path, { recursive: true, force: true });
        await rename(draft, path);
      }
    } finally {
      await rm(draft, { recursive: true, force: true });
    }
    // At random, so that short-lived commands share the sweeping without each paying for it.
    if (Math.random() * SWEEP_EVERY < 1) await this.sweep();
    const entry = this.find(key);
    if (!entry) throw new Error(`${path} was removed as soon as it was made.`);
    return entry;
  }

  /** Evicts down to the capacity, and removes the drafts of processes that were killed. */
  async sweep(): Promise<void> {
    const root = cacheFile(this.name);
    const entries: { path: string; usedMs: number }[] = [];
    for (const name of await readdir(root)) {
      const status = await stat(join(root, name)).catch(() => null);
      if (status) entries.push({ path: join(root, name), usedMs: status.mtimeMs });
    }
    let bytes = 0;
    for (const { path, usedMs } of entries.sort((a, b) => b.usedMs - a.usedMs)) {
      const manifest = readManifest(path);
      for (const size of Object.values(manifest?.sizes ?? {})) bytes += size + 4 * BLOCK_BYTES;
      const isUnwanted = !manifest || bytes > this.capacityBytes;
      if (isUnwanted && Date.now() - usedMs > IN_USE_MS) await rm(path, { recursive: true, force: true });
    }
  }
}
