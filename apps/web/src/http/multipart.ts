import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Refusal } from '@podium/core';
import busboy, { type Busboy } from 'busboy';
import type { Request } from 'express';
import { formatBytes } from '../ui/format.ts';
import { Malformed } from './failure.ts';
import type { Upload } from './route.ts';

export interface MultipartLimits {
  fieldBytes: number;
  fields: number;
  fileBytes: number;
  files: number;
}

/** The room allowed for the boundary and the headers of one part. */
const PART_BYTES = 1024;

export function tooLarge(what: string, limit: number): Refusal {
  return new Refusal('too-large', `${what} is larger than the limit of ${formatBytes(limit)}.`);
}

function unreadable(error: unknown): Malformed {
  return new Malformed(`The multipart body cannot be read: ${(error as Error).message}.`);
}

function openParser(request: Request, { fieldBytes, fields }: MultipartLimits): Busboy {
  try {
    const limits = { fieldSize: fieldBytes + 1, fields };
    return busboy({ headers: request.headers, defParamCharset: 'utf8', preservePath: true, limits });
  } catch (error) {
    throw unreadable(error);
  }
}

/**
 * Streams files into `folder` in constant memory, and reports each field as it comes, so that the caller has what was
 * typed even if a later file is refused. However it settles, nothing is being written any more.
 */
export async function readMultipart(
  request: Request,
  limits: MultipartLimits,
  folder: string,
  onField: (name: string, value: string) => void,
): Promise<Upload[]> {
  const parser = openParser(request, limits);
  const { promise: parsed, resolve, reject } = Promise.withResolvers<void>();
  const files: Upload[] = [];
  const used = { fieldBytes: 0, fileBytes: 0, requestBytes: 0 };
  const requestLimit = limits.fieldBytes + limits.fileBytes + limits.files * PART_BYTES;
  const overLimit = tooLarge('The upload', limits.fileBytes);
  // One file after another, so that a folder of thousands does not use up the descriptors.
  let written: Promise<void> = Promise.resolve();

  const save = async (stream: Readable, file: Upload): Promise<void> => {
    const saving = pipeline(stream, createWriteStream(file.path, { mode: 0o600 }));
    stream.on('data', (chunk: Buffer) => {
      file.size += chunk.length;
      used.fileBytes += chunk.length;
      if (used.fileBytes > limits.fileBytes) stream.destroy(overLimit);
    });
    await saving;
  };
  const fail = (error: Error): void => reject(error === overLimit || 'syscall' in error ? error : unreadable(error));
  parser.on('file', (field, stream, { filename }) => {
    stream.on('error', fail);
    // A file input that was left empty is sent as a part with no file name.
    if (!filename) return void stream.resume();
    if (files.length === limits.files) return reject(new Refusal('too-large', `Send at most ${limits.files} file(s).`));
    const file = { field, name: filename, path: join(folder, String(files.length)), size: 0 };
    files.push(file);
    // Paused until this file's turn, or small files would pile up in memory while they wait.
    request.pause();
    written = written.then(() => {
      if (file === files.at(-1)) request.resume();
      return save(stream, file);
    });
    written.catch(fail);
  });
  parser.on('field', (name, value) => {
    used.fieldBytes += Buffer.byteLength(value);
    if (used.fieldBytes > limits.fieldBytes) reject(tooLarge('The text of the form', limits.fieldBytes));
    else onField(name, value);
  });
  parser.on('fieldsLimit', () => reject(new Refusal('too-large', `Send at most ${limits.fields} fields.`)));
  parser.on('error', (error) => reject(unreadable(error))).on('finish', resolve);
  const count = (chunk: Buffer): void => {
    used.requestBytes += chunk.length;
    // A length that is declared too large is refused at the first file, when the fields before it have been read.
    const declared = files.length > 0 ? Number(request.headers['content-length']) : 0;
    if (used.requestBytes > requestLimit || declared > requestLimit) reject(overLimit);
  };
  const cutShort = (): void => {
    if (!request.complete) reject(new Malformed('The upload was cut short.'));
  };
  if (request.destroyed) cutShort();
  request.pipe(parser);
  request.on('data', count).on('close', cutShort);
  try {
    await parsed;
    await written;
    return files;
  } finally {
    request.unpipe(parser).off('data', count);
    parser.destroy();
    await written.catch(() => {});
    request.resume();
  }
}
