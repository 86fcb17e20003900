/** Whole pages for visitors who have not logged in, kept for as long as nothing at all has changed. */
import { randomUUID } from 'node:crypto';
import { type Core, nextPhaseChange, perCore } from '@podium/core';
import type { Request, Response } from 'express';
import { LRUCache } from 'lru-cache';
import type { PagePart } from '../ui/page-state.ts';
import { readCookie } from './cookies.ts';
import { issueFormToken } from './identity.ts';
import { ownPart, type RenderedPage, sendParts } from './send-html.ts';

const CACHED_BYTES = 2 ** 25;

/** What differs between visitors is rendered as these, which no page can hold by chance, and filled in for each. */
const BLANKS = { formToken: randomUUID(), now: randomUUID() };
const ANY_BLANK = new RegExp(`(${BLANKS.formToken}|${BLANKS.now})`);

interface KeptPage {
  changes: number;
  until: number;
  vary: ReturnType<Response['getHeader']>;
  parts: (PagePart | string)[];
}

const pagesOf = perCore(
  () =>
    new LRUCache<string, KeptPage>({
      maxSize: CACHED_BYTES,
      sizeCalculation: ({ parts }, key) =>
        parts.reduce((size, part) => size + (typeof part === 'string' ? 1 : 2 * part.bytes.length), key.length),
    }),
);

/** All of a visitor's request that a kept page may depend on. */
function keyOf(request: Request): string {
  const choices = [readCookie(request, 'theme'), readCookie(request, 'languages'), request.headers['accept-language']];
  return JSON.stringify([request.originalUrl, choices]);
}

function send(response: Response, { vary, parts }: KeptPage): void {
  const filling = { [BLANKS.formToken]: ownPart(issueFormToken(response)), [BLANKS.now]: ownPart(String(Date.now())) };
  if (vary) response.setHeader('Vary', vary);
  sendParts(
    response,
    parts.map((part) => (typeof part === 'string' ? filling[part] : part)),
  );
}

/** `render` gives null if it has answered in another way, as with a redirect. */
export async function sendKeptPage(
  core: Core,
  response: Response,
  render: (blanks: typeof BLANKS) => Promise<RenderedPage | null>,
): Promise<void> {
  await core.changes.catchUp();
  const [key, changes] = [keyOf(response.req), core.changes.count];
  const known = pagesOf(core).get(key);
  if (known?.changes === changes && Date.now() < known.until) return send(response, known);

  const until = await nextPhaseChange(core);
  const rendered = await render(BLANKS);
  if (!rendered) return;
  const parts = rendered.flatMap((piece): KeptPage['parts'] =>
    typeof piece === 'string'
      ? piece.split(ANY_BLANK).map((text, at) => (at % 2 === 1 ? text : ownPart(text)))
      : [piece],
  );
  const page = { changes, until, vary: response.getHeader('Vary'), parts };
  // Choosing a statement's language sets a cookie, which must happen for each visitor.
  if (!response.hasHeader('Set-Cookie')) pagesOf(core).set(key, page);
  send(response, page);
}
