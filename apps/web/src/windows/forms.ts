import { enterVirtually, giveUpVirtual, startWindow } from '@podium/core';
import { overviewPage } from '../contests/overview.tsx';
import { bySlug, form, type Route, redirect } from '../http/index.ts';

function action(path: string, act: typeof startWindow): Route {
  return form({
    path: `/contests/:slug/${path}`,
    access: 'user',
    params: bySlug,
    retry: overviewPage,
    async handle({ core, viewer, params: { slug } }) {
      await act(core, viewer, slug);
      return redirect(`/contests/${slug}`);
    },
  });
}

export const startingRoutes: Route[] = [
  action('start', startWindow),
  action('virtual', enterVirtually),
  action('virtual/end', giveUpVirtual),
];
