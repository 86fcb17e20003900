import { crc32 } from 'node:zlib';
import type { Response } from 'express';
import type { PagePart } from '../ui/page-state.ts';
import { deflateAlone } from '../ui/shared.tsx';

/** RFC 1952: deflate, with no name and no time. */
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3]);
/** RFC 1951: an empty last block. */
const LAST_BLOCK = Buffer.from([3, 0]);
/** Up to this many bytes of a reader's own are sent as they are, which costs less than to compress them. */
const LARGEST_STORED = 4096;
const LARGEST_DEFLATED = 2 ** 16;

/** A page's HTML in pieces: its own text, and the parts that it shares with others. */
export type RenderedPage = (string | PagePart)[];

export function ownPart(html: string): PagePart {
  const bytes = Buffer.from(html);
  if (bytes.length > LARGEST_STORED)
    return { bytes, deflated: bytes.length > LARGEST_DEFLATED ? null : deflateAlone(bytes) };
  const header = Buffer.alloc(5);
  header.writeUInt16LE(bytes.length, 1);
  header.writeUInt16LE(bytes.length ^ 0xffff, 3);
  return { bytes, deflated: Buffer.concat([header, bytes]) };
}

/** Null if a part is too large to have been compressed. */
function gzipOf(parts: PagePart[]): Buffer | null {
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

/** Sends the parts as one page, without compressing any of them again. */
export function sendParts(response: Response, parts: PagePart[]): void {
  const gzip = response.req.acceptsEncodings('gzip') ? gzipOf(parts) : null;
  response.setHeader('Content-Type', 'text/html; charset=utf-8');
  if (gzip) response.setHeader('Content-Encoding', 'gzip');
  response.send(gzip ?? Buffer.concat(parts.map(({ bytes }) => bytes)));
}

export function sendHtml(response: Response, page: RenderedPage): void {
  if (page.length === 1) response.type('html').send(page[0]);
  else
    sendParts(
      response,
      page.map((piece) => (typeof piece === 'string' ? ownPart(piece) : piece)),
    );
}
