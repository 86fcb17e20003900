import {
  changePassword,
  createToken,
  credentials,
  getProfile,
  listTokens,
  logIn,
  newTokenView,
  pageOf,
  pageQuery,
  passwordChange,
  profileView,
  Refusal,
  register,
  registration,
  revokeToken,
  tokenRequest,
  tokenView,
} from '@podium/core';
import { z } from 'zod';
import { addressOf } from '../http/identity.ts';
import { api, byId, byName, type Route } from '../http/index.ts';

export const userApiRoutes: Route[] = [
  api({
    method: 'post',
    path: '/users',
    access: 'public',
    summary: 'Register, and get a token',
    body: registration,
    status: 201,
    reply: z.object({ name: z.string(), token: z.string() }),
    async handle({ core, viewer, body, request }) {
      const account = await register(core, viewer, body, addressOf(request));
      const { token } = await createToken(core, account, { label: 'Made at registration' });
      return { name: account.name, token };
    },
  }),
  api({
    method: 'get',
    path: '/users/:name',
    access: 'public',
    summary: 'A user’s profile',
    params: byName,
    reply: profileView,
    handle: ({ core, params }) => getProfile(core, params.name),
  }),
  api({
    method: 'get',
    path: '/me',
    access: 'user',
    summary: 'Whose token this is',
    reply: profileView,
    handle: ({ core, viewer }) => getProfile(core, viewer.name),
  }),
  api({
    method: 'put',
    path: '/me/password',
    access: 'user',
    summary: 'Change your password',
    body: passwordChange,
    handle: ({ core, viewer, body }) => changePassword(core, viewer, body),
  }),
  api({
    method: 'post',
    path: '/tokens',
    access: 'public',
    summary: 'Get a token, by name and password or with another token',
    body: credentials.partial().extend({ label: tokenRequest.shape.label.default('API') }),
    status: 201,
    reply: newTokenView.extend({ name: z.string() }),
    async handle({ core, viewer, body: { name, password = '', label }, request }) {
      const account = name === undefined ? viewer : await logIn(core, { name, password }, addressOf(request));
      if (!account) throw new Refusal('unauthenticated', 'Send a name and a password, or a token.');
      return { ...(await createToken(core, account, { label })), name: account.name };
    },
  }),
  api({
    method: 'get',
    path: '/tokens',
    access: 'user',
    summary: 'Your tokens',
    query: pageQuery,
    reply: pageOf(tokenView),
    handle: ({ core, viewer, query }) => listTokens(core, viewer, query),
  }),
  api({
    method: 'delete',
    path: '/tokens/:id',
    access: 'user',
    summary: 'Revoke one of your tokens',
    params: byId,
    handle: ({ core, viewer, params }) => revokeToken(core, viewer, params.id),
  }),
];
