import type { Contest } from '@podium/prisma';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { type Core, perCore } from '../core.ts';
import { textField } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import type { Leaderboard } from '../standings/leaderboard.ts';
import { combinedLeaderboard, singleLeaderboard } from '../standings/open.ts';
import type { Ranking } from '../standings/ranking.ts';
import { isAdmin, type Viewer } from '../viewer.ts';
import { findOpenContest } from './access.ts';
import { type ContestBoard, contestBoards } from './boards.ts';
import { rankContest, type Try } from './rules.ts';

const CACHED_SCOREBOARDS = 50;
const MINUTE_MS = 60_000;

export const scoreboardQuery = z.object({
  problem: textField(1, 200).optional().describe("In a challenge contest, one problem's own board."),
  scope: z
    .enum(['provisional', 'final'])
    .optional()
    .describe('In a challenge contest. By default, final once the results are published.'),
  unfrozen: z.literal('true').optional().describe('For admins: the results behind a freeze.'),
});

type ScoreboardQuery = z.infer<typeof scoreboardQuery>;

async function challengeScoreboard(
  core: Core,
  viewer: Viewer,
  contest: Contest,
  query: ScoreboardQuery,
): Promise<Leaderboard> {
  const scope = query.scope ?? (contest.publishedAt ? 'final' : 'provisional');
  if (scope === 'final' && !contest.publishedAt && !isAdmin(viewer)) {
    throw new Refusal('forbidden', 'The final results have not been published.');
  }
  const parts = await contestBoards(core, contest, scope);
  if (query.problem === undefined && parts.length !== 1)
    return combinedLeaderboard(core, contest.title, parts, 'points');
  const part = found(
    query.problem === undefined ? parts[0] : parts.find(({ slug }) => slug === query.problem),
    'problem',
  );
  return singleLeaderboard(core, part.title, part.board);
}

/** What was submitted from `hiddenFrom` on has no result. */
async function loadTries(core: Core, contest: Contest, parts: ContestBoard[], hiddenFrom: Date | null): Promise<Try[]> {
  const rows = await core.db.$queryRaw<(Omit<Try, 'minute'> & { createdAt: Date })[]>`
    SELECT s."userId", u.name AS "user", s.id AS "submissionId", s."createdAt", part.place::int - 1 AS "column", (
      SELECT jsonb_build_object('verdict', a.verdict, 'score', a.score::text, 'groups', a.groups) FROM "Attempt" a
      WHERE a."submissionId" = s.id AND a."testSetId" = part."testSetId" AND a.verdict <> 'JE' ORDER BY a.id DESC LIMIT 1
    ) AS result
    FROM unnest(${parts.map(({ board }) => board.problemId)}::int[], ${parts.map(({ board }) => board.testSetId)}::int[])
      WITH ORDINALITY AS part("problemId", "testSetId", place)
    JOIN "Submission" s ON s."problemId" = part."problemId" AND s."contestId" = ${contest.id}
    JOIN "User" u ON u.id = s."userId" ORDER BY s.id`;
  return rows.map(({ createdAt, result, ...row }) => ({
    ...row,
    minute: Math.floor((createdAt.getTime() - contest.startsAt.getTime()) / MINUTE_MS),
    result: hiddenFrom && createdAt >= hiddenFrom ? null : result,
  }));
}

interface Scoreboard {
  revision: number;
  columns: Leaderboard['heading']['columns'];
  ranking: Ranking;
}

async function workOut(core: Core, id: number, hiddenFrom: Date | null): Promise<Scoreboard> {
  const contest = found(await core.db.contest.findUnique({ where: { id } }), 'contest');
  const parts = await contestBoards(core, contest, 'all');
  const tries = await loadTries(core, contest, parts, hiddenFrom);
  const testSets = parts.map(({ board }) => board.testSet);
  return {
    revision: contest.revision,
    columns: parts.map(({ slug, title }) => ({ slug, title })),
    ranking: rankContest(contest.rule === 'icpc' ? 'icpc' : 'ioi', tries, testSets, contest.penaltyMinutes),
  };
}

const cacheOf = perCore(() => new LRUCache<string, Promise<Scoreboard>>({ max: CACHED_SCOREBOARDS }));

/** It is worked out from all the submissions, so only one is under way at a time, for every reader who waits. */
async function loadScoreboard(core: Core, { id, revision }: Contest, hiddenFrom: Date | null): Promise<Scoreboard> {
  const [cache, key] = [cacheOf(core), `${id} ${hiddenFrom?.getTime()}`];
  for (;;) {
    const latest = cache.get(key);
    const scoreboard = await latest?.catch(() => null);
    if (scoreboard && scoreboard.revision >= revision) return scoreboard;
    if (cache.get(key) !== latest) continue;
    const next = workOut(core, id, hiddenFrom);
    cache.set(key, next);
    return next;
  }
}

export async function openContestLeaderboard(
  core: Core,
  viewer: Viewer,
  slug: string,
  query: ScoreboardQuery = {},
): Promise<Leaderboard> {
  const contest = await findOpenContest(core, viewer, slug);
  const { id, title, rule, freezesAt, publishedAt } = contest;
  const topics: Leaderboard['topics'] = [`contest:${id}`];
  if (rule === 'challenge') return { ...(await challengeScoreboard(core, viewer, contest, query)), topics };

  const hiddenFrom = publishedAt || (query.unfrozen && isAdmin(viewer)) ? null : freezesAt;
  const { columns, ranking } = await loadScoreboard(core, contest, hiddenFrom);
  const frozen = hiddenFrom !== null && hiddenFrom <= new Date();
  return { heading: { title, rule, objective: 'max', scope: 'all', frozen, columns }, ranking, single: null, topics };
}
