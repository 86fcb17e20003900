import { checkHealth } from '@podium/core';
import { z } from 'zod';
import { writeCookie } from '../http/cookies.ts';
import { form, json, page, Reply, type Route, redirect } from '../http/index.ts';
import { localPath } from '../ui/index.ts';

const YEAR_MS = 365 * 86_400_000;

export const basicRoutes: Route[] = [
  page({
    path: '/healthz',
    access: 'public',
    async handle({ core }) {
      await checkHealth(core);
      return json({ status: 'ok' });
    },
  }),
  page({ path: '/clock', access: 'public', handle: () => json({ now: Date.now() }) }),
  form({
    path: '/theme',
    access: 'public',
    body: z.object({ theme: z.enum(['auto', 'light', 'dark']), next: z.string().optional() }),
    handle: ({ body }) =>
      new Reply((response) => {
        writeCookie(response, 'theme', body.theme, YEAR_MS);
        return redirect(localPath(body.next)).send(response);
      }),
  }),
];
