import { randomUUID } from 'node:crypto';
import { InputError } from '@podium/judge';
import { ProgressBar } from '../local/progress.ts';
import type { Body } from './api.ts';

/** A file to send, which is opened only when its turn comes. */
export interface FilePart extends Pick<Body, 'size' | 'content'> {
  name: string;
}

/** The extended form of a parameter (RFC 8187) carries any name, quotes and line breaks included. */
function encodeName(name: string): string {
  const encoded = encodeURIComponent(name.toWellFormed());
  return `UTF-8''${encoded.replace(/['()*]/g, (character) => `%${character.charCodeAt(0).toString(16)}`)}`;
}

/** The length is promised before the file is read, so one that has changed since must stop the request. */
async function* exactly({ name, size, content }: FilePart): AsyncGenerator<Uint8Array> {
  let left = size;
  for await (const chunk of content()) {
    left -= chunk.length;
    if (left < 0) break;
    yield chunk;
  }
  if (left !== 0) throw new InputError(`${name} changed while it was being sent. Nothing was saved.`);
}

/** A form whose files are all in the field `file`. It is streamed, and its length is known beforehand. */
export function multipart(fields: Record<string, string | boolean | undefined>, files: FilePart[]): Body {
  const boundary = `podium-${randomUUID()}`;
  const head = (parameters: string): string => `--${boundary}\r\nContent-Disposition: form-data; ${parameters}\r\n`;
  const texts = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : `${head(`name="${name}"`)}\r\n${value}\r\n`,
  );
  const binary = 'Content-Type: application/octet-stream\r\n\r\n';
  const pieces = [
    ...texts,
    ...files.flatMap((file) => [head(`name="file"; filename*=${encodeName(file.name)}`) + binary, file, '\r\n']),
    `--${boundary}--\r\n`,
  ];
  return {
    type: `multipart/form-data; boundary=${boundary}`,
    size: pieces.reduce((sum, piece) => sum + (typeof piece === 'string' ? Buffer.byteLength(piece) : piece.size), 0),
    async *content(): AsyncGenerator<Uint8Array> {
      for (const piece of pieces) yield* typeof piece === 'string' ? [Buffer.from(piece)] : exactly(piece);
    },
  };
}

/** The same body, with a bar that follows it. `afterwards` says what the server does before it answers. */
export function withProgress(body: Body, afterwards: string): Body {
  const bar = new ProgressBar('Uploading');
  const unit = body.size < 2 ** 24 ? ({ bytes: 2 ** 10, name: 'KiB' } as const) : { bytes: 2 ** 20, name: 'MiB' };
  return {
    ...body,
    async *content(): AsyncGenerator<Uint8Array> {
      let [sent, shown] = [0, -1];
      for await (const chunk of body.content()) {
        yield chunk;
        sent += chunk.length;
        const done = Math.ceil(sent / unit.bytes);
        if (done !== shown) bar.show(done, Math.ceil(body.size / unit.bytes), ` ${unit.name}`);
        shown = done;
      }
      bar.clear();
      console.error(afterwards);
    },
  };
}
