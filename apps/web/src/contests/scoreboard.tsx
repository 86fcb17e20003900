import {
  boardFilter,
  type ContestView,
  type Core,
  filterLeaderboard,
  getContest,
  type Leaderboard,
  openViewersLeaderboard,
  scoreboardQuery,
  type Viewer,
} from '@podium/core';
import type { VNode } from 'preact';
import type { z } from 'zod';
import { bySlug, page, type Route } from '../http/index.ts';
import { boardPageQuery, renderBoard } from '../leaderboards/board.tsx';
import { boardRoutes } from '../leaderboards/board-routes.ts';
import { type Link, Live, NavLinks, Notice, withQuery } from '../ui/index.ts';
import { VirtualNotice } from '../windows/virtual-notice.tsx';
import { Closed } from './closed.tsx';
import { ContestLayout } from './contest-layout.tsx';

const filteredQuery = scoreboardQuery.extend(boardFilter.shape);

type Query = z.infer<typeof filteredQuery>;

/** The ways to look at this contest's results that are open to the viewer. */
function Views({ contest, query, scope }: { contest: ContestView; query: Query; scope: string }): VNode | null {
  const { slug, rule, phase, problems, freezesAt, finalRun } = contest;
  const { problem, unfrozen, affiliation, division, real } = query;
  const link = (label: string, change: Query, current: boolean): Link => {
    const kept = { problem, scope: query.scope, affiliation, division, real };
    const href = withQuery(`/contests/${slug}/leaderboard`, { ...kept, ...change });
    return { href, label, current };
  };
  const choices: Record<string, Link[] | false | null | undefined> = {
    Problem: rule === 'challenge' &&
      problems &&
      problems.length > 1 && [
        link('All problems', { problem: undefined }, !problem),
        ...problems.map((one) => link(one.title, { problem: one.slug }, problem === one.slug)),
      ],
    Tests: rule === 'challenge' &&
      (phase === 'published' || finalRun) && [
        link('Final', { scope: 'final' }, scope === 'final'),
        link('Provisional', { scope: 'provisional' }, scope === 'provisional'),
      ],
    Freeze: contest.managed &&
      freezesAt !== null &&
      phase !== 'published' && [
        link('As entrants see it', {}, !unfrozen),
        link('Unfrozen', { unfrozen: 'true' }, Boolean(unfrozen)),
      ],
  };
  const shown = Object.entries(choices).flatMap(([label, links]) => (links ? { label, links } : []));
  const replayable = phase === 'published' && !contest.group && (rule === 'challenge' || freezesAt !== null);
  if (shown.length === 0 && !replayable) return null;
  return (
    <div class="row">
      {shown.map(({ label, links }) => (
        <nav class="switch" aria-label={label}>
          <NavLinks links={links} />
        </nav>
      ))}
      {replayable && (
        <a class="button small" href={`/contests/${slug}/reveal`}>
          Replay the reveal
        </a>
      )}
    </div>
  );
}

async function openBoard(core: Core, viewer: Viewer, slug: string, query: Query): Promise<Leaderboard> {
  return filterLeaderboard(await openViewersLeaderboard(core, viewer, slug, query), query);
}

const PATH = '/contests/:slug/leaderboard';

export const scoreboardRoutes: Route[] = [
  ...boardRoutes({
    path: PATH,
    of: 'of a contest',
    params: bySlug,
    query: filteredQuery,
    charted: true,
    open: ({ core, viewer, params, query }) => openBoard(core, viewer, params.slug, query),
  }),
  page({
    path: PATH,
    access: 'public',
    kept: true,
    params: bySlug,
    query: boardPageQuery.extend(filteredQuery.shape),
    async handle({ core, viewer, params: { slug }, query }) {
      const contest = await getContest(core, viewer, slug);
      const leaderboard = contest.problems && (await openBoard(core, viewer, slug, query));
      const scope = leaderboard?.heading.scope ?? 'all';
      return (
        <ContestLayout contest={contest} part="Leaderboard">
          <VirtualNotice contest={contest} leaderboard={leaderboard} />
          <Live id="views">
            <Views contest={contest} query={query} scope={scope} />
            {scope === 'provisional' && contest.phase !== 'published' && (
              <Notice>
                These scores are provisional. After the end, a final run with more tests decides the result.
              </Notice>
            )}
            {scope === 'final' && contest.phase !== 'published' && (
              <Notice tone="warn">Only the contest's organisers see these scores, until they are published.</Notice>
            )}
            {contest.problems
              ?.filter(({ rejudging }) => rejudging)
              .map(({ title }) => (
                <Notice>
                  {title} has new tests. Its results stay as they were until every submission is judged again.
                </Notice>
              ))}
          </Live>
          {leaderboard ? (
            await renderBoard(core, viewer, leaderboard, query)
          ) : (
            <Live id="board">
              <Closed contest={contest} what="leaderboard" />
            </Live>
          )}
        </ContestLayout>
      );
    },
  }),
];
