import { z } from 'zod';
import { findOpenContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import type { Topic } from '../events.ts';
import { textField } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import { manages, type Viewer } from '../viewer.ts';
import { boardOf } from './board.ts';
import type { Leaderboard } from './leaderboard.ts';
import { leaderboardOf } from './open.ts';

export const scoreboardQuery = z.object({
  problem: textField(1, 200).optional().describe("In a challenge contest, one problem's own board."),
  scope: z
    .enum(['provisional', 'final'])
    .optional()
    .describe('In a challenge contest. By default, final once the results are published.'),
  unfrozen: z.literal('true').optional().describe('For its organisers: the results behind a freeze.'),
  real: z.literal('true').optional().describe('For a virtual entrant: the board that everyone sees.'),
});

export async function openContestLeaderboard(
  core: Core,
  viewer: Viewer,
  slug: string,
  query: z.infer<typeof scoreboardQuery> = {},
): Promise<Leaderboard> {
  const contest = await findOpenContest(core, viewer, slug);
  const { id, title, rule, penaltyMinutes, freezesAt, publishedAt } = contest;
  const isAssignment = contest.groupId !== null;
  if (isAssignment && !manages(viewer, contest)) {
    throw new Refusal('forbidden', "Only the teacher sees everyone's results in an assignment.");
  }
  // An assignment has no final run.
  const usualScope = publishedAt && !isAssignment ? 'final' : 'provisional';
  const scope = rule === 'challenge' ? (query.scope ?? usualScope) : 'all';
  if (scope === 'final' && !publishedAt && !manages(viewer, contest)) {
    throw new Refusal('forbidden', 'The final results have not been published.');
  }
  const loading = contest.parts.map(async (part) => ({ ...part, board: await boardOf(core, part, contest, scope) }));
  const parts = await Promise.all(loading);
  const topics: Topic[] = manages(viewer, contest) ? [`contest:${id}`, `contest-results:${id}`] : [`contest:${id}`];
  if (rule === 'challenge' && (query.problem !== undefined || parts.length === 1)) {
    const [named] = parts.filter((one) => one.slug === (query.problem ?? one.slug));
    const part = found(named, 'problem');
    return { ...(await leaderboardOf(core, part.title, [part], { rule: part.board.rule }, contest)), topics };
  }
  const frozen = freezesAt !== null && !publishedAt && !(query.unfrozen && manages(viewer, contest));
  const terms = rule === 'challenge' ? ({ rule: 'points' } as const) : { rule, frozen, penaltyMinutes };
  const { heading, ...rest } = await leaderboardOf(core, title, parts, terms, contest);
  return { ...rest, heading: { ...heading, frozen: frozen && freezesAt <= new Date() }, topics };
}
