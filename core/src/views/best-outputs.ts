import { isPartlyRight, VERDICTS } from '@podium/judge';
import type { Scope } from '@podium/prisma';
import { z } from 'zod';
import { PRACTICE } from '../contests/admission.ts';
import { hasFinalRun, phaseOf } from '../contests/phases.ts';
import { entrantOf } from '../contests/roster.ts';
import { type FullContest, liveScope } from '../contests/stored.ts';
import { findOpenContest, findProblem, type VisibleProblem } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { scoreField } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import { bestsOf } from '../standings/best-outputs.ts';
import { type Board, boardOf } from '../standings/board.ts';
import { readTries } from '../standings/cells.ts';
import { pointsOn, scoredPositions, takesOutputs } from '../test-sets/definition.ts';
import { publishedSetOf } from '../test-sets/owner.ts';
import { type Account, manages, requireUser, type Viewer } from '../viewer.ts';

export const bestOutputsView = z.object({
  contest: z.string().nullable().describe('The contest whose submissions these are; null for practice.'),
  scope: z.enum(['all', 'provisional', 'final']),
  score: scoreField.nullable().describe('Of the best outputs together. Null if that is not ranked.'),
  points: scoreField.nullable().describe('The most that they could score.'),
  tests: z
    .array(
      z.object({
        name: z.string(),
        points: scoreField.nullable(),
        best: z
          .object({
            submissionId: z.number(),
            verdict: z.enum(VERDICTS),
            score: scoreField.nullable(),
            partial: z.boolean(),
          })
          .nullable()
          .describe('Null until an output for it has been judged.'),
      }),
    )
    .describe('Those that are scored in this scope.'),
});

export type BestOutputsView = z.infer<typeof bestOutputsView>;

/** The contest that a submission would be for now, or else the one that holds the problem. A manager may only be trying. */
async function presentContest(core: Core, user: Account, problem: VisibleProblem): Promise<FullContest | null> {
  const contest = problem.running[0] ?? problem.contest;
  if (!contest || (await entrantOf(core, user, contest.id))) return contest;
  return manages(user, problem) || manages(user, contest) ? null : contest;
}

async function contestAsked(
  core: Core,
  user: Account,
  problem: VisibleProblem,
  slug?: string,
): Promise<FullContest | null> {
  // Practice results on a held problem would tell of its hidden tests.
  if (slug === PRACTICE && !problem.held) return null;
  return slug && slug !== PRACTICE ? findOpenContest(core, user, slug) : presentContest(core, user, problem);
}

async function boardIn(
  core: Core,
  user: Account,
  problem: VisibleProblem,
  contest: FullContest | null,
): Promise<Board> {
  if (!contest) return boardOf(core, { problemId: problem.id, testSetId: publishedSetOf(problem) });
  const part = found(
    contest.parts.find(({ problemId }) => problemId === problem.id),
    'problem in that contest',
  );
  // Entrants see their own results on a new test set at once, while the contest's board still shows the old ones.
  const testSetId = contest.publishedAt ? part.testSetId : part.publishedTestSetId;
  const isOver = phaseOf(contest, await entrantOf(core, user, contest.id)) === 'published';
  const scope: Scope = isOver && hasFinalRun(contest) ? 'final' : liveScope(contest);
  return boardOf(core, { problemId: problem.id, testSetId }, contest, scope);
}

/** The viewer's best on each test, or their team's. With no contest named, wherever they would submit now. */
export async function getBestOutputs(
  core: Core,
  viewer: Viewer,
  slug: string,
  contestSlug?: string,
): Promise<BestOutputsView> {
  const user = requireUser(viewer);
  const problem = await findProblem(core, user, slug);
  const contest = await contestAsked(core, user, problem, contestSlug);
  const board = await boardIn(core, user, problem, contest);
  const { testSet, scope } = board;
  if (!takesOutputs(testSet)) throw new Refusal('conflict', 'This problem takes programs, not outputs.');
  const entrant = contest ? await entrantOf(core, user, contest.id) : user;
  const tries = entrant ? ((await readTries(core.db, board, [entrant.id])).get(entrant.id) ?? []) : [];
  const bests = bestsOf(board, tries);
  const tests = scoredPositions(testSet, scope).map((position) => {
    const { name, points } = testSet.tests[position];
    const best = bests.get(name);
    if (!best) return { name, points, best: null };
    const { submissionId, verdict, score } = best;
    return { name, points, best: { submissionId, verdict, score, partial: isPartlyRight(best, points) } };
  });
  const score = tests.some(({ best }) => best) ? bests.summary().score : null;
  return { contest: contest?.slug ?? null, scope, score, points: pointsOn(testSet, scope), tests };
}
