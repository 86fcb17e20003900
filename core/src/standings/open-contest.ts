import type { Scope } from '@podium/prisma';
import { z } from 'zod';
import type { FullContest } from '../contests/stored.ts';
import { findOpenContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import type { Topic } from '../events.ts';
import { textField } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import { isAdmin, type Viewer } from '../viewer.ts';
import { boardOf } from './board.ts';
import type { Leaderboard } from './leaderboard.ts';
import { combinedLeaderboard, entrantsOn, singleLeaderboard, type TitledBoard } from './open.ts';
import { rankContest } from './rankings.ts';

export const scoreboardQuery = z.object({
  problem: textField(1, 200).optional().describe("In a challenge contest, one problem's own board."),
  scope: z
    .enum(['provisional', 'final'])
    .optional()
    .describe('In a challenge contest. By default, final once the results are published.'),
  unfrozen: z.literal('true').optional().describe('For admins: the results behind a freeze.'),
});

type ScoreboardQuery = z.infer<typeof scoreboardQuery>;

function boardsOf(core: Core, contest: FullContest, scope: Scope): Promise<TitledBoard[]> {
  return Promise.all(
    contest.parts.map(async (part) => ({ ...part, board: await boardOf(core, part, contest, scope) })),
  );
}

async function challengeLeaderboard(
  core: Core,
  viewer: Viewer,
  contest: FullContest,
  { problem, scope = contest.publishedAt ? 'final' : 'provisional' }: ScoreboardQuery,
): Promise<Leaderboard> {
  if (scope === 'final' && !contest.publishedAt && !isAdmin(viewer)) {
    throw new Refusal('forbidden', 'The final results have not been published.');
  }
  const parts = await boardsOf(core, contest, scope);
  if (problem === undefined && parts.length !== 1) return combinedLeaderboard(core, contest.title, parts, 'points');
  const { title, board } = found(
    parts.find(({ slug }) => slug === (problem ?? slug)),
    'problem',
  );
  return singleLeaderboard(core, title, board);
}

export async function openContestLeaderboard(
  core: Core,
  viewer: Viewer,
  slug: string,
  query: ScoreboardQuery = {},
): Promise<Leaderboard> {
  const contest = await findOpenContest(core, viewer, slug);
  const { id, title, rule, penaltyMinutes, freezesAt, publishedAt } = contest;
  const topics: Topic[] = isAdmin(viewer) ? [`contest:${id}`, `contest-results:${id}`] : [`contest:${id}`];
  if (rule === 'challenge') return { ...(await challengeLeaderboard(core, viewer, contest, query)), topics };

  const hides = freezesAt !== null && !publishedAt && !(query.unfrozen && isAdmin(viewer));
  const parts = await boardsOf(core, contest, 'all');
  const columns = parts.map(({ slug, title }) => ({ slug, title }));
  return {
    heading: { title, rule, objective: 'max', scope: 'all', frozen: hides && freezesAt <= new Date(), columns },
    ranking: await rankContest(
      core,
      { rule, penaltyMinutes },
      parts.map(({ board }) => board),
      hides,
    ),
    entrantOf: await entrantsOn(core, id),
    topics,
  };
}
