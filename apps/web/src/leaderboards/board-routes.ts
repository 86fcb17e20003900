import {
  historyView,
  type Leaderboard,
  leaderboardCsv,
  leaderboardQuery,
  leaderboardView,
  leaderHistory,
  pageLeaderboard,
} from '@podium/core';
import { z } from 'zod';
import { api, type Call, download, page, type Reply, type Route } from '../http/index.ts';

interface BoardDeclaration<Params, Query> {
  /** Of its page, and of its JSON below the API's root. With `.csv`, both give its export. */
  path: string;
  /** Completes "The leaderboard". */
  of: string;
  params?: z.ZodType<Params>;
  query?: z.ZodObject & z.ZodType<Query>;
  /** Whether it can be one problem's, and so have a history. */
  charted?: boolean;
  open(call: Call<'public', Params, Query>): Promise<Leaderboard>;
}

/** What every leaderboard has besides its page. */
export function boardRoutes<Params, Query>({
  path,
  of,
  params,
  query,
  charted,
  open,
}: BoardDeclaration<Params, Query>): Route[] {
  const common = { access: 'public', params, query } as const;
  const csv = async (call: Call<'public', Params, Query>): Promise<Reply> => {
    const leaderboard = await open(call);
    return download(`${leaderboard.heading.title}.csv`, leaderboardCsv(leaderboard));
  };
  const paged = (query ?? z.object({})).extend(leaderboardQuery.shape) as z.ZodType as z.ZodType<
    Query & z.infer<typeof leaderboardQuery>
  >;
  const history = api({
    ...common,
    method: 'get',
    path: `${path}/history`,
    summary: `How the leaders' scores came about, on the leaderboard ${of}`,
    reply: historyView,
    handle: async (call) => leaderHistory(call.core, await open(call)),
  });
  return [
    page({ ...common, path: `${path}.csv`, handle: csv }),
    api({
      ...common,
      method: 'get',
      path: `${path}.csv`,
      summary: `The whole leaderboard ${of}, as CSV`,
      produces: 'text/csv',
      handle: csv,
    }),
    api({
      ...common,
      method: 'get',
      path,
      summary: `The leaderboard ${of}`,
      query: paged,
      reply: leaderboardView,
      handle: async (call) => pageLeaderboard(await open(call), call.viewer, call.query),
    }),
    ...(charted ? [history] : []),
  ];
}
