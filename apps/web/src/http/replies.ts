import { open } from 'node:fs/promises';
import { extname } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Core } from '@podium/core';
import type { BlobRef } from '@podium/judge';
import type { Response } from 'express';
import { writeCookie } from './cookies.ts';

/** Whatever a handler answers with that is neither a page nor its declared JSON. */
export class Reply {
  readonly send: (response: Response) => unknown;

  constructor(send: (response: Response) => unknown) {
    this.send = send;
  }
}

/** `notice` is shown once, at the top of the next page. */
export function redirect(path: string, notice?: string): Reply {
  return new Reply((response) => {
    if (notice) writeCookie(response, 'notice', notice.slice(0, 300).toWellFormed());
    response.redirect(303, path);
  });
}

/** For an island's `fetch`. */
export function json(value: unknown): Reply {
  return new Reply((response) => response.json(value));
}

const INERT = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'";
/** Browsers do not start their PDF viewer in a sandboxed document. */
const INERT_PDF = "script-src 'none'; frame-ancestors 'self'";
const SHOWN_IN_PLACE = new Set(['.png', '.jpg', '.jpeg', '.gif', '.webp', '.avif', '.svg', '.pdf']);

/** Only pictures and PDFs are shown, and without scripts. Everything else is saved, whatever its name says. */
function describeFile(response: Response, name: string): void {
  const extension = extname(name).toLowerCase();
  response.set('Content-Security-Policy', extension === '.pdf' ? INERT_PDF : INERT);
  if (SHOWN_IN_PLACE.has(extension)) response.type(extension);
  else {
    response.attachment(name.toWellFormed().replace(/[\p{C}/\\]/gu, '_'));
    response.type(extension === '.csv' || extension === '.zip' ? extension : 'application/octet-stream');
  }
}

/** A file made for this request, such as a CSV or a zip. */
export function download(name: string, content: string | Uint8Array | NodeJS.ReadableStream): Reply {
  return new Reply((response) => {
    describeFile(response, name);
    const whole = typeof content === 'string' || content instanceof Uint8Array;
    return pipeline(whole ? Readable.from([content]) : content, response);
  });
}

/** A stored file. The caller has already decided that the viewer may have it. */
export function storedFile(core: Core, name: string, blob: BlobRef): Reply {
  return new Reply(async (response) => {
    response.set({ ETag: `"${blob.sha256}"`, 'Cache-Control': 'private, no-cache' });
    const file = response.req.fresh ? null : await open(await core.blobs.path(blob));
    // Even for a 304, whose headers replace the cached ones: the site's own policy would lift the sandbox.
    describeFile(response, name);
    if (!file) return void response.status(304).end();
    await pipeline(file.createReadStream(), response.set('Content-Length', String(blob.size)));
  });
}
