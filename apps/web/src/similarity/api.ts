import { getSourcePair, listSimilarSources, similarityList, similarityQuery, sourcePair } from '@podium/core';
import { api, bySlug, type Route } from '../http/index.ts';
import { byPair, type Kind } from './subject.tsx';

export function apiRoutesFor(kind: Kind): Route[] {
  return [
    api({
      method: 'get',
      path: `/${kind}s/:slug/similarity`,
      access: 'organiser',
      summary: `Pairs of similar sources among the ${kind}'s submissions that you manage, the likeliest first`,
      params: bySlug,
      query: similarityQuery,
      reply: similarityList,
      handle: ({ core, viewer, params: { slug }, query }) => listSimilarSources(core, viewer, { kind, slug }, query),
    }),
    api({
      method: 'get',
      path: `/${kind}s/:slug/similarity/:a/:b`,
      access: 'organiser',
      summary: `The sources of two of the ${kind}'s submissions, and their matching parts`,
      params: byPair,
      reply: sourcePair,
      handle: ({ core, viewer, params: { slug, a, b } }) => getSourcePair(core, viewer, { kind, slug }, [a, b]),
    }),
  ];
}
