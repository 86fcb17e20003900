/** Where the Contest API differs from Podium's own: its root, its logins, other origins and the form of an error. */
import { type Core, Refusal, type Viewer, viewerOfBasic } from '@podium/core';
import type { NextFunction, Request, Response } from 'express';
import type { Failure } from '../http/failure.ts';
import { addressOf, viewerOfApiRequest } from '../http/identity.ts';

export const CLICS_ROOT = '/api/clics';

/** Like the rest of the API, it ignores cookies. */
export async function viewerOfClicsRequest(core: Core, request: Request): Promise<Viewer> {
  const encoded = /^Basic +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  if (!encoded) return viewerOfApiRequest(core, request);
  const pair = Buffer.from(encoded, 'base64').toString();
  // A name may hold a colon, and a token never does.
  const colon = /:podium_[\w-]+$/.exec(pair)?.index ?? pair.indexOf(':');
  if (colon < 0) throw new Refusal('unauthenticated', 'Send a name, a colon, and a password or an API token.');
  return viewerOfBasic(core, pair.slice(0, colon), pair.slice(colon + 1), addressOf(request));
}

function sendClicsFailure(response: Response, { status, detail }: Failure): void {
  if (status === 401) response.set('WWW-Authenticate', 'Basic realm="Podium", charset="UTF-8"');
  // The specification has 400 for every faulty request.
  const code = status === 422 ? 400 : status;
  response.status(code).json({ code, message: detail });
}

/** For all that is below {@link CLICS_ROOT}. Pages of any site may read it, and nobody may write. */
export function clicsGate(request: Request, response: Response, next: NextFunction): void {
  response.set('Access-Control-Allow-Origin', '*');
  response.locals.sendFailure = sendClicsFailure;
  if (request.method === 'GET' || request.method === 'HEAD') return void next();
  response.set('Allow', 'GET, HEAD, OPTIONS');
  if (request.method === 'OPTIONS') {
    response.set({ 'Access-Control-Allow-Headers': 'Authorization', 'Access-Control-Max-Age': '3600' });
    response.status(204).end();
  } else sendClicsFailure(response, { status: 405, detail: 'Podium’s Contest API is read-only.' });
}
