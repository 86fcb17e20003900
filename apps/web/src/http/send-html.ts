import { crc32 } from 'node:zlib';
import type { Response } from 'express';
import type { SharedPart } from '../ui/page-state.ts';
import { deflateAlone, SHARED_PLACE } from '../ui/shared.tsx';

/** RFC 1952: deflate, with no name and no time. */
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3]);
/** RFC 1951: an empty last block. */
const LAST_BLOCK = Buffer.from([3, 0]);
/** Up to this many bytes of a reader's own are sent as they are, which costs less than to compress them. */
const LARGEST_STORED = 4096;
const LARGEST_DEFLATED = 2 ** 16;

function ownPart(html: string): SharedPart {
  const bytes = Buffer.from(html);
  if (bytes.length > LARGEST_STORED)
    return { bytes, deflated: bytes.length > LARGEST_DEFLATED ? null : deflateAlone(bytes) };
  const header = Buffer.alloc(5);
  header.writeUInt16LE(bytes.length, 1);
  header.writeUInt16LE(bytes.length ^ 0xffff, 3);
  return { bytes, deflated: Buffer.concat([header, bytes]) };
}

/** Null if a part is too large to have been compressed. */
function gzipOf(parts: SharedPart[]): Buffer | null {
  const blocks = parts.flatMap(({ deflated }) => deflated ?? []);
  if (blocks.length < parts.length) return null;
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(parts.reduce((sum, { bytes }) => crc32(bytes, sum), 0));
  trailer.writeUInt32LE(
    parts.reduce((size, { bytes }) => size + bytes.length, 0),
    4,
  );
  return Buffer.concat([GZIP_HEADER, ...blocks, LAST_BLOCK, trailer]);
}

/** Sends a page with its shared parts in their places, without compressing those again. */
export function sendHtml(response: Response, html: string, sharedParts: SharedPart[]): void {
  response.type('html');
  if (sharedParts.length === 0) return void response.send(html);
  const parts = html.split(SHARED_PLACE).flatMap((own, at) => [ownPart(own), ...sharedParts.slice(at, at + 1)]);
  const gzip = response.req.acceptsEncodings('gzip') ? gzipOf(parts) : null;
  if (gzip) response.set('Content-Encoding', 'gzip').send(gzip);
  else response.send(Buffer.concat(parts.map(({ bytes }) => bytes)));
}
