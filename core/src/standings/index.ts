export * from './csv.ts';
export { type BoardFilter, boardFilter, type FilterChoices, filterLeaderboard } from './filters.ts';
export * from './history.ts';
export type { Leaderboard } from './leaderboard.ts';
export { listJointBoards, openJointLeaderboard, openOverallLeaderboard, openProblemLeaderboard } from './open.ts';
export { openContestLeaderboard, scoreboardQuery } from './open-contest.ts';
export * from './page.ts';
export type { RevealStep } from './reveal/step.ts';
export type { LeaderboardRow } from './rows.ts';
