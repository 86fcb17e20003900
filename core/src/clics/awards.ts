/** The board's own medals and first solves, and the leader of each division. */

import { problemLabel } from '../contests/labels.ts';
import { filterLeaderboard } from '../standings/filters.ts';
import type { Leaderboard } from '../standings/leaderboard.ts';
import { presentRows } from '../standings/rows.ts';
import { tallyOf } from '../standings/tally.ts';
import type { ClicsObject } from './objects.ts';
import { FIRST_TO_SOLVE, type Sight } from './sight.ts';
import { GROUP_WINNER, groupsOf } from './teams.ts';

const MEDALS = { gold: 'Gold medal', silver: 'Silver medal', bronze: 'Bronze medal' };

function medallists(leaderboard: Leaderboard, medal: string): number[] {
  const top = leaderboard.ranking.rows.filter(({ rank }) => rank <= Object.keys(MEDALS).length);
  const shown = presentRows(leaderboard, top);
  return top.filter((_, at) => shown[at].medal === medal).map(({ entrantId }) => entrantId);
}

export function listAwards({ contest, standings, problems, entrants }: Sight, teamIds: Set<number>): ClicsObject[] {
  if (!standings) return [];
  const { leaderboard } = standings;
  const award = (id: string, citation: string, winners: (number | undefined)[]): ClicsObject => {
    return { id, citation, team_ids: winners.filter((winner) => teamIds.has(winner ?? 0)).map(String) };
  };
  const tally = tallyOf(leaderboard);
  return [
    award('winner', 'Winner', medallists(leaderboard, 'gold')),
    ...Object.entries(MEDALS).map(([medal, words]) => award(`${medal}-medal`, words, medallists(leaderboard, medal))),
    ...(contest.rule === 'challenge' ? [] : problems).map(({ id, position }) =>
      award(FIRST_TO_SOLVE + id, `First to solve problem ${problemLabel(position)}`, [tally[position]?.first]),
    ),
    ...groupsOf(entrants.filter(({ id }) => teamIds.has(id))).map(({ id, name: division }) =>
      award(
        GROUP_WINNER + id,
        `Winner of ${division}`,
        medallists(filterLeaderboard(leaderboard, { division }), 'gold'),
      ),
    ),
  ];
}
