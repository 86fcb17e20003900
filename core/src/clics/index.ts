export { viewerOfBasic } from './basic-login.ts';
export { clicsIdOf } from './contest.ts';
export { openClicsFeed } from './feed.ts';
export { CLICS_COLLECTIONS } from './objects.ts';
export * from './queries.ts';
export { getClicsScoreboard } from './scoreboard.ts';
