import { rmSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { lockFolder, storedFiles } from '@podium/core';
import { type BlobContent, BlobError, type BlobRef, DirectoryStore, PRIVATE_FOLDER } from '@podium/judge';

export interface CacheLimits {
  maxBytes: number;
  /** A path that was handed out this recently may be about to be opened, so it stays even if the cache is over. */
  holdMs: number;
}

/** Local copies of blobs, of which the least recently used are dropped. */
export class BlobCache {
  /** In order of last use. */
  private readonly entries = new Map<string, { size: number; usedAt: number }>();
  private readonly store: DirectoryStore;
  private readonly limits: CacheLimits;
  private bytes = 0;

  private constructor(store: DirectoryStore, limits: CacheLimits) {
    this.store = store;
    this.limits = limits;
  }

  /** Takes the first numbered folder below `root` that no other process holds, with what is already in it. */
  static async open(root: string, limits: CacheLimits): Promise<BlobCache> {
    for (let number = 1; ; number++) {
      const folder = join(root, String(number));
      await mkdir(folder, PRIVATE_FOLDER);
      if ((await lockFolder(folder, 0)) === undefined) continue;
      const cache = new BlobCache(new DirectoryStore(folder), limits);
      rmSync(join(folder, 'incoming'), { recursive: true, force: true });
      const files = await Array.fromAsync(storedFiles(cache.store));
      files.sort((a, b) => a.status.atimeMs - b.status.atimeMs);
      for (const { name, status } of files) cache.use({ sha256: name, size: status.size }, -Infinity);
      return cache;
    }
  }

  async put(content: BlobContent): Promise<BlobRef> {
    const blob = await this.store.put(content);
    this.use(blob, performance.now());
    return blob;
  }

  /** Nothing if the blob is absent, or no longer matches its hash. */
  async path(blob: BlobRef): Promise<string | undefined> {
    const entry = this.entries.get(blob.sha256);
    if (!entry) return undefined;
    this.use({ ...blob, size: entry.size }, performance.now());
    try {
      return await this.store.path(blob);
    } catch (error) {
      if (error instanceof BlobError) return undefined;
      throw error;
    }
  }

  private use({ sha256, size }: BlobRef, usedAt: number): void {
    this.bytes += size - (this.entries.get(sha256)?.size ?? 0);
    this.entries.delete(sha256);
    this.entries.set(sha256, { size, usedAt });
    const heldSince = performance.now() - this.limits.holdMs;
    for (const [oldest, entry] of this.entries) {
      if (this.bytes <= this.limits.maxBytes || entry.usedAt > heldSince || oldest === sha256) break;
      rmSync(this.store.locate(oldest), { force: true });
      this.entries.delete(oldest);
      this.bytes -= entry.size;
    }
  }
}
