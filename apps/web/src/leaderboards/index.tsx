import {
  countRejudging,
  getProblemSummary,
  type Leaderboard,
  listJointBoards,
  openJointLeaderboard,
  openOverallLeaderboard,
  openProblemLeaderboard,
  pageOf,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { api, bySlug, type Call, page, type Route, redirect } from '../http/index.ts';
import { Preparation } from '../problems/problem-table.tsx';
import { formatCount, Layout, Live, Notice, ProblemLayout } from '../ui/index.ts';
import { boardPageQuery, renderBoard } from './board.tsx';
import { boardRoutes } from './board-routes.ts';

async function siteBoardPage(
  { core, viewer, query }: Call<'public', unknown, z.infer<typeof boardPageQuery>>,
  leaderboard: Leaderboard,
): Promise<VNode> {
  const joint = (await listJointBoards(core)).map(({ slug, title }) => ({
    href: `/leaderboard/${slug}`,
    label: title,
  }));
  const tabs = joint.length > 0 ? [{ href: '/leaderboard', label: 'Overall' }, ...joint] : undefined;
  return (
    <Layout title="Leaderboard" windowTitle={`${leaderboard.heading.title} leaderboard`} tabs={tabs}>
      {await renderBoard(core, viewer, leaderboard, query)}
    </Layout>
  );
}

export const leaderboardRoutes: Route[] = [
  api({
    method: 'get',
    path: '/joint-leaderboards',
    access: 'public',
    summary: 'The leaderboards that some problems share',
    reply: pageOf(z.object({ slug: z.string(), title: z.string() })),
    handle: async ({ core }) => ({ items: await listJointBoards(core), next: null }),
  }),
  ...boardRoutes({ path: '/leaderboard', of: 'over all problems', open: ({ core }) => openOverallLeaderboard(core) }),
  ...boardRoutes({
    path: '/leaderboard/:slug',
    of: 'that some problems share',
    params: bySlug,
    open: ({ core, params }) => openJointLeaderboard(core, params.slug),
  }),
  ...boardRoutes({
    path: '/problems/:slug/leaderboard',
    of: 'of a problem',
    params: bySlug,
    charted: true,
    open: ({ core, viewer, params }) => openProblemLeaderboard(core, viewer, params.slug),
  }),
  page({
    path: '/leaderboard',
    access: 'public',
    kept: true,
    query: boardPageQuery,
    handle: async (call) => siteBoardPage(call, await openOverallLeaderboard(call.core)),
  }),
  page({
    path: '/leaderboard/:slug',
    access: 'public',
    kept: true,
    params: bySlug,
    query: boardPageQuery,
    handle: async (call) => siteBoardPage(call, await openJointLeaderboard(call.core, call.params.slug)),
  }),
  page({
    path: '/problems/:slug/leaderboard',
    access: 'public',
    kept: true,
    params: bySlug,
    query: boardPageQuery,
    async handle({ core, viewer, params: { slug }, query }) {
      const problem = await getProblemSummary(core, viewer, slug);
      const { id, ready, contest } = problem;
      if (contest) return redirect(`/contests/${contest.slug}/leaderboard?problem=${slug}`);
      const rejudging = ready ? await countRejudging(core, id) : 0;
      return (
        <ProblemLayout problem={problem} part="Leaderboard">
          {!ready && (
            <Live id="board" topics={[`problem:${id}`]}>
              <Preparation problem={problem} />
            </Live>
          )}
          <Live id="rejudging" topics={[`problem:${id}`]}>
            {rejudging > 0 && (
              <Notice>This problem is being rejudged, with {formatCount(rejudging, 'submission')} to go.</Notice>
            )}
          </Live>
          {ready && (await renderBoard(core, viewer, await openProblemLeaderboard(core, viewer, slug), query))}
        </ProblemLayout>
      );
    },
  }),
];
