import { spreadsheetText, toCsv } from '../spreadsheet.ts';
import { filterChoicesOf } from './filters.ts';
import type { Leaderboard } from './leaderboard.ts';
import { type LeaderboardRow, presentRows } from './rows.ts';

type Field = [heading: string, value: (row: LeaderboardRow) => unknown];

const textOf = (text?: string): string => (text === undefined ? '' : spreadsheetText(text));

/** The columns that only some boards have come after the problems, so that those have the same places on all. */
export function leaderboardCsv(leaderboard: Leaderboard): string {
  const { heading, ranking, whole, contest } = leaderboard;
  const { affiliations = [], divisions = [] } = contest ? filterChoicesOf(contest.roster) : {};
  const possible: (Field | false)[] = [
    ['rank', ({ rank }) => rank],
    ['user', ({ user }) => textOf(user)],
    ['score', ({ score }) => score],
    heading.rule === 'icpc' && ['penalty', ({ penaltyMinutes }) => penaltyMinutes],
    ...heading.columns.map(({ slug }, at): Field => [textOf(slug), ({ cells }) => cells[at].score ?? '']),
    affiliations.length > 0 && ['affiliation', ({ affiliation }) => textOf(affiliation)],
    divisions.length > 0 && ['division', ({ division }) => textOf(division)],
    whole !== undefined && ['overall rank', ({ overallRank }) => overallRank],
  ];
  const fields = possible.filter((field) => field !== false);
  const lines = presentRows(leaderboard, ranking.rows).map((row) => fields.map(([, value]) => value(row)));
  return toCsv([fields.map(([name]) => name), ...lines]);
}
