import type { Scope } from '@podium/prisma';
import { z } from 'zod';
import { hasFinalRun } from '../contests/phases.ts';
import type { FullContest } from '../contests/stored.ts';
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

/** Which of a contest's boards. */
interface Choice {
  scope: Scope;
  frozen?: boolean;
  problem?: string;
}

/** The caller has decided that the viewer may see it. */
export async function contestLeaderboard(
  core: Core,
  contest: FullContest,
  { scope, frozen = false, problem }: Choice,
): Promise<Leaderboard> {
  const { title, rule, penaltyMinutes } = contest;
  const loading = contest.parts.map(async (part) => ({ ...part, board: await boardOf(core, part, contest, scope) }));
  const parts = await Promise.all(loading);
  if (rule !== 'challenge') return leaderboardOf(core, title, parts, { rule, frozen, penaltyMinutes }, contest);
  if (problem === undefined && parts.length !== 1)
    return leaderboardOf(core, title, parts, { rule: 'points' }, contest);
  const [named] = parts.filter(({ slug }) => slug === (problem ?? slug));
  const part = found(named, 'problem');
  return leaderboardOf(core, part.title, [part], { rule: part.board.rule }, contest);
}

export async function openContestLeaderboard(
  core: Core,
  viewer: Viewer,
  slug: string,
  query: z.infer<typeof scoreboardQuery> = {},
): Promise<Leaderboard> {
  const contest = await findOpenContest(core, viewer, slug);
  const { id, rule, groupId, freezesAt, publishedAt } = contest;
  const managed = manages(viewer, contest);
  if (groupId !== null && !managed) {
    throw new Refusal('forbidden', "Only the teacher sees everyone's results in an assignment.");
  }
  const usualScope = publishedAt && hasFinalRun(contest) ? 'final' : 'provisional';
  const scope = rule === 'challenge' ? (query.scope ?? usualScope) : 'all';
  if (scope === 'final' && !publishedAt && !managed) {
    throw new Refusal('forbidden', 'The final results have not been published.');
  }
  const frozen = freezesAt !== null && !publishedAt && !(query.unfrozen && managed);
  const { heading, ...rest } = await contestLeaderboard(core, contest, { scope, frozen, problem: query.problem });
  const topics: Topic[] = managed ? [`contest:${id}`, `contest-results:${id}`] : [`contest:${id}`];
  return { ...rest, heading: { ...heading, frozen: frozen && freezesAt <= new Date() }, topics };
}
