import { spreadsheetText, toCsv } from '../spreadsheet.ts';
import type { Leaderboard } from './leaderboard.ts';

export function leaderboardCsv({ heading, ranking }: Leaderboard): string {
  const penalty = heading.rule === 'icpc';
  const header = ['rank', 'user', 'score', ...(penalty ? ['penalty'] : [])];
  const rows = ranking.rows.map(({ rank, user, score, penaltyMinutes, cells }) => [
    rank,
    spreadsheetText(user),
    score,
    ...(penalty ? [penaltyMinutes] : []),
    ...cells.map((cell) => cell.score ?? ''),
  ]);
  const columns = heading.columns.map(({ slug }) => spreadsheetText(slug));
  return toCsv([[...header, ...columns], ...rows]);
}
