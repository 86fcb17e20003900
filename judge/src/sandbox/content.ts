import { closeSync, createReadStream, openSync, readFileSync, readSync, rmSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import type { BlobContent, BlobRef, BlobStore } from '../files/blob-store.ts';

/** Bytes that are in memory if they are few, and otherwise in a file. */
export type Content = Buffer | FileContent;

export interface FileContent {
  path: string;
  size: number;
}

/** The most that a box hands back in memory: `INLINE_BYTES` in sandbox.h. */
export const INLINE_BYTES = 1 << 16;

export const NOTHING = Buffer.alloc(0);

export function sizeOf(content: Content): number {
  return Buffer.isBuffer(content) ? content.length : content.size;
}

export async function contentOf(store: BlobStore, blob: BlobRef): Promise<FileContent> {
  const path = await store.path(blob);
  return { path: isAbsolute(path) ? path : resolve(path), size: blob.size };
}

/** At most `limit` bytes from the start. */
export function startOf(content: Content, limit: number): Buffer {
  if (Buffer.isBuffer(content)) return content.subarray(0, limit);
  if (content.size <= limit) return readFileSync(content.path);
  const file = openSync(content.path, 'r');
  try {
    const bytes = Buffer.allocUnsafe(limit);
    return bytes.subarray(0, readSync(file, bytes));
  } finally {
    closeSync(file);
  }
}

export function streamOf(content: Content): BlobContent {
  return Buffer.isBuffer(content) ? content : createReadStream(content.path);
}

/** Removes a temporary file, if there is one. */
export function discard(content: Content | null): void {
  if (content && !Buffer.isBuffer(content)) rmSync(content.path, { force: true });
}
