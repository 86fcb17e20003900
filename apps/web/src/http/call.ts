import { type Core, Refusal, requireAdmin, requireOrganiser, requireUser, type Viewer, valid } from '@podium/core';
import type { Request } from 'express';
import type { RequestBody } from './body.ts';
import type { Call, Route } from './route.ts';

export function nothingHere(): Refusal {
  return new Refusal('not-found', 'There is nothing at this address.');
}

export function authorise({ access }: Route, viewer: Viewer): void {
  if (access === 'user') requireUser(viewer);
  if (access === 'organiser') requireOrganiser(viewer);
  if (access === 'admin') requireAdmin(viewer);
}

/** Holds the request to the route's access level and schemas. */
export function makeCall(core: Core, route: Route, request: Request, viewer: Viewer, body?: RequestBody): Call {
  authorise(route, viewer);
  const params = route.params?.safeParse(request.params);
  if (params?.error) throw nothingHere();
  const given = Object.fromEntries(Object.entries(request.query).filter(([, value]) => value !== ''));
  return {
    core,
    viewer,
    request,
    params: params?.data,
    query: route.query && valid(route.query, given),
    body: route.body && valid(route.body, body?.value),
    files: body?.files ?? [],
  };
}
