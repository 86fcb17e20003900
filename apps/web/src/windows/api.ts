import {
  contestView,
  enterVirtually,
  entrantTimesView,
  getContest,
  getEntrantTimes,
  giveUpVirtual,
  startWindow,
} from '@podium/core';
import { api, byName, bySlug, type Route } from '../http/index.ts';

const byUser = { access: 'user', params: bySlug } as const;

export const windowApiRoutes: Route[] = [
  api({
    ...byUser,
    method: 'post',
    path: '/contests/:slug/start',
    summary: "Open my window, or my team's, in a contest that has one",
    reply: contestView,
    async handle({ core, viewer, params: { slug } }) {
      await startWindow(core, viewer, slug);
      return getContest(core, viewer, slug);
    },
  }),
  api({
    ...byUser,
    method: 'post',
    path: '/contests/:slug/virtual',
    summary: 'Sit a published contest virtually, from now',
    reply: contestView,
    async handle({ core, viewer, params: { slug } }) {
      await enterVirtually(core, viewer, slug);
      return getContest(core, viewer, slug);
    },
  }),
  api({
    ...byUser,
    method: 'delete',
    path: '/contests/:slug/virtual',
    summary: 'End my virtual entry now, or withdraw it if it has no submissions',
    handle: ({ core, viewer, params }) => giveUpVirtual(core, viewer, params.slug),
  }),
  api({
    method: 'get',
    path: '/contests/:slug/entrants/:name/times',
    access: 'organiser',
    summary: 'The times that hold for an entrant, and those that were set for it',
    params: bySlug.extend(byName.shape),
    reply: entrantTimesView,
    handle: ({ core, viewer, params }) => getEntrantTimes(core, viewer, params.slug, params.name),
  }),
];
