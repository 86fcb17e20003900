import { createReadStream } from 'node:fs';
import { mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import {
  type BlobRef,
  type BlobStore,
  cleanText,
  InputError,
  TEXT_CHANGES,
  type TextChange,
  watchUtf8,
} from '@podium/judge';
import { warn } from './session.ts';

/** A pipe, such as a shell's `<(...)`, is a file too. */
export async function openFile(path: string): Promise<AsyncIterable<Uint8Array>> {
  const status = await stat(path).catch(() => null);
  if (!status) throw new InputError(`There is no file ${path}.`);
  if (status.isDirectory()) throw new InputError(`${path} is a folder, not a file.`);
  return createReadStream(path);
}

/** Stores a text as an uploaded test would be, and says so if that takes more than mending its line endings. */
export async function storeText(
  store: BlobStore,
  name: string,
  content: AsyncIterable<Uint8Array>,
  binary = false,
): Promise<BlobRef> {
  const changes = new Set<TextChange>();
  const text = watchUtf8(cleanText(content, changes));
  const blob = await store.put(binary ? content : text.chunks);
  if (!text.isUtf8() && !changes.has('binary'))
    warn([`${name} is not UTF-8 text, and its bytes are used as they are.`]);
  warn(
    (['wide', 'mark'] as const)
      .filter((change) => changes.has(change))
      .map((change) => `${name} was ${TEXT_CHANGES[change]}.`),
  );
  return blob;
}

export async function saveBlob(store: BlobStore, blob: BlobRef, path: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, createReadStream(await store.path(blob)));
}
