import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, statSync } from 'node:fs';
import { mkdir, open, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { LRUCache } from 'lru-cache';
import { BlobError } from '../model/errors.ts';
import type { BlobContent, BlobRef, BlobStore } from './blob-store.ts';
import { PRIVATE_FOLDER } from './private-folder.ts';

const SHA256 = /^[0-9a-f]{64}$/;

async function syncFolder(path: string): Promise<void> {
  await using folder = await open(path, 'r');
  await folder.sync();
}

/** Blobs as files `ab/abcdef...` below one folder. Any number of one user's processes may share it. */
export class DirectoryStore implements BlobStore {
  readonly root: string;
  /** The inode and modification time at which each blob last matched its hash, so that it is read once, not once a test. */
  private readonly verified = new LRUCache<string, string>({ max: 100_000 });

  constructor(root: string) {
    this.root = root;
  }

  /** Where the blob would be, whether or not it is there. */
  locate(sha256: string): string {
    if (!SHA256.test(sha256)) throw new BlobError('A blob is named by 64 hexadecimal digits.');
    return join(this.root, sha256.slice(0, 2), sha256);
  }

  async put(content: BlobContent): Promise<BlobRef> {
    const incoming = join(this.root, 'incoming', randomUUID());
    const hash = createHash('sha256');
    let size = 0;
    async function* measured(): AsyncGenerator<Uint8Array> {
      const whole = typeof content === 'string' || content instanceof Uint8Array;
      for await (const chunk of whole ? [Buffer.from(content)] : content) {
        hash.update(chunk);
        size += chunk.length;
        yield chunk;
      }
    }
    try {
      await mkdir(dirname(incoming), PRIVATE_FOLDER);
      await pipeline(measured, createWriteStream(incoming, { mode: 0o444, flush: true }));
      const blob = { sha256: hash.digest('hex'), size };
      const path = this.locate(blob.sha256);
      await mkdir(dirname(path), PRIVATE_FOLDER);
      // Replacing a copy that is already there mends a damaged one, and marks it as recently used.
      await rename(incoming, path);
      await syncFolder(dirname(path));
      this.verified.set(blob.sha256, this.stamp(blob));
      return blob;
    } catch (error) {
      await rm(incoming, { force: true });
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOSPC' || code === 'EDQUOT') throw new BlobError('The disk that holds the stored files is full.');
      throw error;
    }
  }

  async path(blob: BlobRef): Promise<string> {
    const path = this.locate(blob.sha256);
    const stamp = this.stamp(blob);
    if (this.verified.get(blob.sha256) === stamp) return path;
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(path)) hash.update(chunk);
    if (hash.digest('hex') !== blob.sha256) throw new BlobError(`The stored file ${blob.sha256} is damaged.`);
    this.verified.set(blob.sha256, stamp);
    return path;
  }

  private stamp({ sha256 }: BlobRef): string {
    const status = statSync(this.locate(sha256), { throwIfNoEntry: false });
    if (!status) throw new BlobError(`The stored file ${sha256} is missing.`);
    return `${status.ino}:${status.size}:${status.mtimeMs}`;
  }
}

/** The whole of a blob that is known to be small. */
export async function readBlob(store: BlobStore, blob: BlobRef): Promise<Buffer> {
  return readFile(await store.path(blob));
}
