import { getOwnWaysIn, ownWaysInView, unlinkIdentity, waysIn, waysInView } from '@podium/core';
import { api, type Route } from '../http/index.ts';

export const signInApiRoutes: Route[] = [
  api({
    method: 'get',
    path: '/sign-in',
    access: 'public',
    summary: 'The ways to log in to this site',
    reply: waysInView,
    handle: ({ core }) => waysIn(core),
  }),
  api({
    method: 'get',
    path: '/me/sign-in',
    access: 'user',
    summary: 'The ways to log in to your account',
    reply: ownWaysInView,
    handle: ({ core, viewer }) => getOwnWaysIn(core, viewer),
  }),
  api({
    method: 'delete',
    path: '/me/identity',
    access: 'user',
    summary: 'Unlink your account from the provider, if you have a password',
    handle: ({ core, viewer }) => unlinkIdentity(core, viewer),
  }),
];
