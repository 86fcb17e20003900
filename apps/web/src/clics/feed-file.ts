import { Readable } from 'node:stream';
import { clicsIdOf, getManagedContest, openClicsFeed } from '@podium/core';
import { bySlug, download, page, type Route } from '../http/index.ts';

/** The feed as it stands, for a resolver that has no network. */
export const feedFile: Route = page({
  path: '/admin/contests/:slug/event-feed.ndjson',
  access: 'organiser',
  params: bySlug,
  async handle({ core, viewer, params: { slug } }) {
    const contest = await getManagedContest(core, viewer, slug);
    const chunks = await openClicsFeed(core, clicsIdOf(contest), { identify: async () => viewer });
    return download('event-feed.ndjson', Readable.from(chunks));
  },
});
