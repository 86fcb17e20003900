export * from './csv.ts';
export { type HistoryView, historyView, leaderHistory } from './history.ts';
export * from './leaderboard.ts';
export { listJointBoards, openJointLeaderboard, openOverallLeaderboard, openProblemLeaderboard } from './open.ts';
export * from './rebuild.ts';
