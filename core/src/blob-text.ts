import { open } from 'node:fs/promises';
import type { BlobRef } from '@podium/judge';
import type { Core } from './core.ts';

const PREVIEW_BYTES = 8192;

/** The start of a blob, to show on a page. What is cut short ends with an ellipsis. */
export async function previewBlob(core: Core, blob: BlobRef): Promise<string> {
  const file = await open(await core.blobs.path(blob));
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(Math.min(blob.size, PREVIEW_BYTES)));
    return buffer.toString('utf8', 0, bytesRead) + (blob.size > bytesRead ? '…' : '');
  } finally {
    await file.close();
  }
}
