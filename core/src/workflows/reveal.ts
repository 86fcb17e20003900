import { z } from 'zod';
import { loadRoster } from '../contests/roster.ts';
import type { FullContest } from '../contests/stored.ts';
import { findOpenContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { nameKey } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import { boardFilter, filterChoicesOf, filterLeaderboard } from '../standings/filters.ts';
import { headingView, type Leaderboard } from '../standings/leaderboard.ts';
import { contestLeaderboard } from '../standings/open-contest.ts';
import { courseBetween, courseView } from '../standings/reveal/index.ts';
import { countJudgeErrors, finalRunProgress } from '../submissions/contest-progress.ts';
import { manages, type Viewer } from '../viewer.ts';
import { obstacleTo } from './publish-contest.ts';

export const revealQuery = boardFilter.pick({ division: true });

export const revealView = headingView.pick({ title: true, rule: true, objective: true, columns: true }).extend({
  published: z.boolean(),
  judgeErrors: z.number().describe('Until it is published: the submissions that a judge error left with no result.'),
  division: z.string().nullable(),
  divisions: z.array(z.string()).describe('Those that have a reveal of their own.'),
  ...courseView.shape,
});

export type RevealView = z.infer<typeof revealView>;

/** What is revealed has to be what will be published, so the same things stand in the way of both. */
async function requireRevealable(core: Core, viewer: Viewer, contest: FullContest): Promise<void> {
  if (contest.groupId !== null) throw new Refusal('conflict', 'An assignment has no reveal.');
  if (contest.publishedAt) return;
  if (!manages(viewer, contest)) throw new Refusal('forbidden', 'The results have not been published.');
  const obstacle = await obstacleTo(core, core.db, contest, true);
  if (obstacle !== null) throw new Refusal('conflict', `The results cannot be revealed yet. ${obstacle}`);
}

async function countErrors({ db }: Core, { id, publishedAt }: FullContest): Promise<number> {
  return publishedAt ? 0 : (await countJudgeErrors(db, id)) + (await finalRunProgress(db, id)).errors;
}

/** For the contest's managers once it has been judged, and for all who see its board once it is published. */
export async function getReveal(
  core: Core,
  viewer: Viewer,
  slug: string,
  query: z.infer<typeof revealQuery> = {},
): Promise<RevealView> {
  const contest = await findOpenContest(core, viewer, slug);
  await requireRevealable(core, viewer, contest);
  const { divisions } = filterChoicesOf(await loadRoster(core, contest.id));
  const division = divisions.find((one) => nameKey(one) === nameKey(query.division ?? ''));
  if (query.division !== undefined && division === undefined) {
    throw new Refusal('not-found', `No ranked entrant is in the division ${query.division}.`);
  }
  const judgeErrors = await countErrors(core, contest);
  const isChallenge = contest.rule === 'challenge';
  const boards = await Promise.all([
    contestLeaderboard(core, contest, isChallenge ? { scope: 'provisional' } : { scope: 'all', frozen: true }),
    contestLeaderboard(core, contest, { scope: isChallenge ? 'final' : 'all' }),
  ]);
  const [before, after] = boards.map((board): Leaderboard => filterLeaderboard(board, { division }));
  const { rule, objective, columns } = after.heading;
  return {
    ...{ title: contest.title, rule, objective, columns, published: contest.publishedAt !== null, judgeErrors },
    ...{ division: division ?? null, divisions, ...courseBetween(before, after) },
  };
}
