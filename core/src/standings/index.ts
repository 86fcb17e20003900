export * from './csv.ts';
export * from './history.ts';
export * from './leaderboard.ts';
export { listJointBoards, openJointLeaderboard, openOverallLeaderboard, openProblemLeaderboard } from './open.ts';
export * from './open-contest.ts';
