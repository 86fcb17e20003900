import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline, type Writable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { extract, type Header } from 'tar-stream';
import { InputError, SetupError } from '../model/errors.ts';
import type { Entry, RawName } from './entries.ts';
import type { Allowance } from './limits.ts';

const CHUNK_BYTES = 1 << 16;

/** A file with no name, which leaves nothing behind however the process ends. */
async function openSpool(cleanup: AsyncDisposableStack): Promise<FileHandle> {
  const path = join(tmpdir(), `podium-${randomUUID()}`);
  const spool = cleanup.use(await open(path, 'ax+', 0o600));
  await unlink(path);
  return spool;
}

async function* readRange(spool: FileHandle, start: number, size: number): AsyncGenerator<Uint8Array> {
  for (let done = 0; done < size; ) {
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size - done));
    const { bytesRead } = await spool.read(buffer, 0, buffer.length, start + done);
    if (bytesRead === 0) throw new Error('An unpacked file is shorter than it was written.');
    done += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

/** A pax header is UTF-8; any other name is bytes, which were read as Latin-1 to keep them. */
function nameOf(header: Header, field: 'name' | 'linkname'): RawName {
  const pax = header.pax as Record<string, string> | null;
  return pax?.[field === 'name' ? 'path' : 'linkpath'] ?? Buffer.from(header[field] ?? '', 'latin1');
}

/** A tar can only be read in order, so its files are laid end to end in one temporary file. */
export async function readTar(
  path: string,
  label: string,
  gzipped: boolean,
  allowance: Allowance,
  cleanup: AsyncDisposableStack,
): Promise<Entry[]> {
  const spool = await openSpool(cleanup);
  const tar = extract({ filenameEncoding: 'latin1' } as Parameters<typeof extract>[0]);
  const stages = [createReadStream(path), ...(gzipped ? [createGunzip()] : []), tar as unknown as Writable];
  // A failure of any stage destroys `tar`, and so ends the loop below with that error.
  pipeline(stages, () => {});
  const entries: Entry[] = [];
  let end = 0;
  try {
    for await (const content of tar) {
      const { header } = content;
      const name = nameOf(header, 'name');
      allowance.countEntry(header.size);
      const start = end;
      if (header.type !== 'directory') {
        for await (const chunk of content as AsyncIterable<Buffer>) {
          await spool.appendFile(chunk);
          end += chunk.length;
        }
      }
      const size = end - start;
      if (header.type === 'file' || header.type === 'contiguous-file') {
        entries.push({ name, file: { size, open: () => readRange(spool, start, size) } });
      } else if (header.type === 'symlink' || header.type === 'link') {
        entries.push({ name, link: nameOf(header, 'linkname'), fromRoot: header.type === 'link' });
      } else if (header.type === 'directory') {
        content.resume();
      } else {
        throw new InputError(`${name} in ${label} is not an ordinary file.`);
      }
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOSPC') throw new SetupError(`${tmpdir()} is too full to unpack ${label}. Set TMPDIR to move it.`);
    throw new InputError(`${label} is damaged, or is not a tar archive: ${message.replace(/[.?]$/, '')}.`);
  }
  return entries;
}
