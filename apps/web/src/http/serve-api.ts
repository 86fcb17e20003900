import { STATUS_CODES } from 'node:http';
import { type Core, Refusal } from '@podium/core';
import type { Request, Response } from 'express';
import { RequestBody } from './body.ts';
import { authorise, makeCall } from './call.ts';
import type { Failure } from './failure.ts';
import { viewerOfApiRequest } from './identity.ts';
import { Reply } from './replies.ts';
import type { ApiRoute } from './route.ts';

export async function serveApi(core: Core, route: ApiRoute, request: Request, response: Response): Promise<void> {
  const viewer = await (route.identify ?? viewerOfApiRequest)(core, request);
  if (!viewer && route.access !== 'public') {
    throw new Refusal('unauthenticated', 'This needs a token: send "Authorization: Bearer TOKEN".');
  }
  authorise(route, viewer);
  const body = new RequestBody();
  try {
    if (route.body || route.upload) await body.read(request, route, core, viewer);
    const result = await route.handle(makeCall(core, route, request, viewer, body));
    response.status(route.status);
    if (result instanceof Reply) await result.send(response);
    else if (route.reply) response.json(route.reply.parse(result));
    else response.end();
  } finally {
    await body.discard();
  }
}

/** RFC 9457 problem details. */
export function sendProblem(response: Response, { status, detail }: Failure): void {
  if (status === 401) response.set('WWW-Authenticate', 'Bearer');
  response.type('application/problem+json').json({ type: 'about:blank', title: STATUS_CODES[status], status, detail });
}
