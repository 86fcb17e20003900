import { isIPv6 } from 'node:net';
import {
  type Account,
  type Core,
  closeSession,
  hashSecret,
  newSecret,
  openSession,
  Refusal,
  sameSecret,
  type Viewer,
  viewerOfSession,
  viewerOfToken,
} from '@podium/core';
import type { Request, Response } from 'express';
import { readCookie, writeCookie } from './cookies.ts';
import { Reply } from './replies.ts';

/** Marks the cookie of someone who has not logged in. It is stored nowhere, and only ties forms to their browser. */
const GUEST = 'guest.';

/** The API ignores cookies, so no other site can call it in a user's name. */
export async function viewerOfApiRequest(core: Core, request: Request): Promise<Viewer> {
  const header = request.headers.authorization;
  if (!header) return null;
  const token = /^Bearer +(\S.*)$/i.exec(header)?.[1];
  if (!token) throw new Refusal('unauthenticated', 'Send the token as "Authorization: Bearer TOKEN".');
  const viewer = await viewerOfToken(core, token);
  if (!viewer) throw new Refusal('unauthenticated', 'The token is not valid.');
  return viewer;
}

export async function viewerOfPageRequest(core: Core, request: Request): Promise<Viewer> {
  const secret = readCookie(request, 'session');
  return secret && !secret.startsWith(GUEST) ? viewerOfSession(core, secret) : null;
}

function formTokenOf(secret: string): string {
  return hashSecret(`form ${secret}`);
}

/** What each form must send back. It is derived from the cookie, which another site can neither read nor guess. */
export function issueFormToken(response: Response): string {
  const known = readCookie(response.req, 'session');
  const secret = known ?? GUEST + newSecret();
  if (!known) writeCookie(response, 'session', secret);
  return formTokenOf(secret);
}

export function refuseOtherSites(request: Request): void {
  const site = request.get('Sec-Fetch-Site');
  if (site === 'cross-site' || site === 'same-site') throw new Refusal('forbidden', 'Another site sent that form.');
}

export function checkFormToken(request: Request, field: unknown): void {
  const secret = readCookie(request, 'session');
  const token = request.get('X-CSRF-Token') ?? field;
  if (secret && typeof token === 'string' && sameSecret(token, formTokenOf(secret))) return;
  throw new Refusal('forbidden', 'That form had expired, or cookies are blocked. Send it again.');
}

/** Replaces the browser's session with a new one for the account, or with none, and then answers with `next`. */
export function withSession(core: Core, account: Account | null, next: Reply): Reply {
  return new Reply(async (response) => {
    const previous = readCookie(response.req, 'session');
    if (previous && !previous.startsWith(GUEST)) await closeSession(core, previous);
    const session = account && (await openSession(core, account));
    writeCookie(
      response,
      'session',
      session?.secret ?? '',
      session ? session.expiresAt.getTime() - Date.now() : undefined,
    );
    return next.send(response);
  });
}

/** What rate limits count by. One IPv6 subscriber holds a whole /64. */
export function addressOf({ ip = '' }: Request): string {
  if (!isIPv6(ip) || ip.includes('.')) return ip.replace(/^::ffff:/i, '');
  const [head, tail = []] = ip.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':');
}
