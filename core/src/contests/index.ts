export * from './edit.ts';
export { inviteEntrants, joinContest, listEntrants, removeEntrant } from './entry.ts';
export { startFinalRun } from './final-run.ts';
export * from './import-entrants.ts';
export * from './messages.ts';
export { publishContest } from './results.ts';
export * from './scoreboard.ts';
export * from './view.ts';
