import {
  type BoardFilter,
  type Core,
  type Leaderboard,
  type LeaderboardRow,
  type LeaderboardView,
  leaderboardQuery,
  leaderHistory,
  pageLeaderboard,
  type Viewer,
} from '@podium/core';
import type { VNode } from 'preact';
import type { z } from 'zod';
import { Empty, formatCount, formatScore, Live, Notice, Pagination } from '../ui/index.ts';
import { BoardTable, linesOf } from './board-table.tsx';
import { BoardTools } from './board-tools.tsx';
import { LeadersChart } from './leaders-chart.tsx';

const ROWS_A_PAGE = 50;

export const boardPageQuery = leaderboardQuery.omit({ limit: true });

function explain({ rule, objective, scope, keepsBests }: LeaderboardView, sharesRanks = false): string {
  const direction = objective === 'min' ? 'Lower is better' : 'Higher is better';
  const counted = (usual: string): string => {
    if (keepsBests) return "Each entrant's best output on each test";
    return scope === 'final' ? "Each entrant's submission in the final run" : usual;
  };
  return {
    total: `${counted("Each user's best submission")}. ${direction}, and ${sharesRanks ? 'equal scores share a rank' : 'the earlier one wins a tie'}.`,
    relative: `${counted("Each user's last submission that compiled")}, as a percentage of the best score on each test.`,
    points:
      'Each problem gives up to 100: its points if it is exact, and 100 × the ratio to the best if it is a challenge.',
    sum: `The sum of the problems' scores. ${direction}.`,
    icpc: 'By problems solved, then by penalty: the minutes to each solution, and more for each rejected try before it.',
    ioi: 'Each subtask counts its best over all submissions.',
  }[rule];
}

function nobodyHere(searched: boolean, filtered: boolean): VNode {
  if (searched) return <Empty title="Nobody on this board has such a name">Try a shorter part of it.</Empty>;
  if (filtered) return <Empty title="Nobody on this board fits that filter" />;
  return <Empty title="Nobody is ranked yet">The first judged submission takes the lead.</Empty>;
}

function myStanding({ rank, overallRank }: LeaderboardRow): string {
  const overall = overallRank === undefined ? '' : ` here, and number ${formatCount(overallRank)} overall`;
  return ` You are number ${formatCount(rank)}${overall}.`;
}

/** One page of any leaderboard, kept live, with its search, chart and export. */
export async function renderBoard(
  core: Core,
  viewer: Viewer,
  leaderboard: Leaderboard,
  query: z.infer<typeof boardPageQuery> & BoardFilter,
): Promise<VNode> {
  const board = pageLeaderboard(leaderboard, viewer, { ...query, limit: ROWS_A_PAGE });
  const history = await leaderHistory(core, leaderboard);
  const { items, mine, total, reference, frozen } = board;
  const [searched, filtered] = [Boolean(query.search), leaderboard.whole !== undefined];
  const lines = searched ? items : linesOf(board);
  const marked = items.find(({ user }) => user === mine?.user)?.user;
  return (
    <>
      <BoardTools board={board} query={query} />
      <Live id="board" topics={leaderboard.topics}>
        {frozen && (
          <Notice>
            The board is frozen. Later submissions show as unknown until{' '}
            {board.virtual ? 'your time is over' : 'the results are published'}.
          </Notice>
        )}
        <p class="muted">
          {explain(board, leaderboard.contest?.sharesRanks)}{' '}
          {formatCount(total, searched ? 'match' : 'entrant', searched ? 'matches' : 'entrants')}.
          {mine && myStanding(mine)}
          {reference && ` The reference solver scores ${formatScore(reference.score)}.`}
        </p>
        {lines.length === 0 ? (
          nobodyHere(searched, filtered)
        ) : (
          <BoardTable
            board={board}
            lines={lines}
            filtered={filtered}
            contest={leaderboard.contest?.slug}
            marked={marked}
          />
        )}
        <Pagination next={board.next} />
        {history.items.length > 0 && <LeadersChart history={history} mark={reference?.score ?? null} />}
      </Live>
    </>
  );
}
