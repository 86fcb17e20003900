/** One page of a leaderboard, for one viewer. */
import type { Score } from '@podium/judge';
import { z } from 'zod';
import { nameKey, scoreField, textField } from '../fields.ts';
import { pageOf, pageQuery } from '../paging.ts';
import type { Viewer } from '../viewer.ts';
import { filterChoicesOf } from './filters.ts';
import { headingView, type Leaderboard } from './leaderboard.ts';
import { isBetter } from './ratio.ts';
import { presentRows, rowView } from './rows.ts';
import { tallyOf } from './tally.ts';

const totalsView = z.object({
  tried: z.number().describe('The entrants who have a result for the problem, known or not.'),
  solved: z.number().optional().describe('Under ICPC and IOI rules, those who have full marks.'),
  mean: scoreField.nullable().optional().describe('Except under ICPC rules, the mean score of those who tried.'),
});

export const leaderboardView = pageOf(rowView).extend({
  ...headingView.shape,
  total: z.number().describe('The rows on all pages that match the search.'),
  offset: z.number().describe('How many of those come before this page.'),
  mine: rowView.nullable(),
  reference: z
    .object({ score: scoreField, after: z.number() })
    .nullable()
    .describe("The reference solver's unranked mark, and how many rows beat it."),
  totals: z.array(totalsView).describe('In a contest, one for each of `columns`, over all pages.'),
  affiliations: z.array(z.string()).describe('Those that the board can be filtered by.'),
  divisions: z.array(z.string()).describe('Those that the board can be filtered by.'),
});

export const leaderboardQuery = pageQuery.extend({
  search: textField(0, 200).optional().describe('Part of a name.'),
  around: z.literal('me').optional().describe('Without a `cursor`, gives the page that has my row.'),
});

export type LeaderboardView = z.infer<typeof leaderboardView>;

function totalsOf(leaderboard: Leaderboard): LeaderboardView['totals'] {
  const { rule } = leaderboard.heading;
  return tallyOf(leaderboard).map(({ tried, solved, mean }) => ({
    tried,
    solved: rule === 'points' ? undefined : solved,
    mean: rule === 'icpc' ? undefined : mean,
  }));
}

export function pageLeaderboard(
  leaderboard: Leaderboard,
  viewer: Viewer,
  { cursor, limit, search, around }: z.infer<typeof leaderboardQuery>,
): LeaderboardView {
  const { heading, ranking, mark = null, contest, entrantOf } = leaderboard;
  const wanted = nameKey(search ?? '');
  const matches = wanted ? ranking.rows.filter(({ user }) => nameKey(user).includes(wanted)) : null;
  const total = matches?.length ?? ranking.entries.size;
  const mine = ranking.rowOf(entrantOf(viewer));
  const myPlace = mine ? (matches?.findIndex(({ user }) => user === mine.user) ?? ranking.indexOf(mine)) : 0;
  const offset = cursor ?? (around && myPlace > 0 ? myPlace - (myPlace % limit) : 0);
  const beating = (score: Score): number => ranking.countWhile((row) => isBetter(row.score, score, heading.objective));
  return {
    items: presentRows(leaderboard, (matches ?? ranking).slice(offset, offset + limit)),
    next: offset + limit < total ? String(offset + limit) : null,
    ...heading,
    total,
    offset,
    mine: mine ? presentRows(leaderboard, [mine])[0] : null,
    reference: mark === null ? null : { score: mark, after: beating(mark) },
    totals: totalsOf(leaderboard),
    ...(contest ? filterChoicesOf(contest.roster) : { affiliations: [], divisions: [] }),
  };
}
