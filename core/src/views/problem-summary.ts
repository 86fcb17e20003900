import { z } from 'zod';
import { findProblem, type VisibleProblem } from '../contests/visibility.ts';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { scoreField } from '../fields.ts';
import { leaderboardShownFor } from '../standings/open.ts';
import { loadDefinition, pointsOn } from '../test-sets/definition.ts';
import { manages, type Viewer } from '../viewer.ts';
import { maySeeHints } from './hints.ts';
import { untilAnyChange } from './recent.ts';

const named = z.object({ slug: z.string(), title: z.string() });

export const problemSummary = z.object({
  id: z.number(),
  slug: z.string(),
  title: z.string(),
  source: z.string(),
  tags: z.array(z.string()).describe('None while a contest hides them from you.'),
  hasEditorial: z.boolean().describe('False while a contest hides it from you.'),
  ready: z.boolean().describe('Whether it has a published test set, and so takes submissions.'),
  hidden: z.boolean(),
  managed: z.boolean().describe('Whether you manage it, as its owner or an admin.'),
  preparation: z
    .object({ done: z.number(), total: z.number(), failed: z.boolean(), error: z.string().nullable() })
    .nullable()
    .describe(
      'Until it is ready: the steps made of its tests. `total` is 0 while it waits; `error` is for its managers.',
    ),
  scoring: z
    .object({
      kind: z.enum(['exact', 'challenge']),
      objective: z.enum(['min', 'max']),
      ranking: z.enum(['total', 'relative']),
      onFailure: z.enum(['zero', 'reject']),
      points: scoreField.nullable(),
    })
    .nullable(),
  contest: named.nullable().describe('The contest that holds it, until that publishes its results.'),
  contests: z
    .array(named)
    .describe('The contests that a submission could be for now. If there are several, it names one.'),
  jointBoard: named.nullable(),
  entrants: z.number().describe('How many are on its leaderboard.'),
  bestScore: scoreField.nullable(),
  mine: z.object({ rank: z.number(), score: scoreField }).nullable(),
});

export type ProblemSummary = z.infer<typeof problemSummary>;

async function preparationOf(
  core: Core,
  viewer: Viewer,
  problem: VisibleProblem,
): Promise<ProblemSummary['preparation']> {
  const set = await remember(core, 'test-sets', `newest ${problem.id}`, () =>
    core.db.testSet.findFirst({
      where: { problemId: problem.id },
      orderBy: { version: 'desc' },
      select: { stepsDone: true, stepsTotal: true, error: true },
    }),
  );
  const error = set?.error ?? null;
  return {
    done: set?.stepsDone ?? 0,
    total: set?.stepsTotal ?? 0,
    failed: error !== null,
    error: manages(viewer, problem) ? error : null,
  };
}

async function scoringOf(core: Core, testSetId: number): Promise<ProblemSummary['scoring']> {
  const testSet = await loadDefinition(core, testSetId);
  const { kind, objective, ranking, onFailure } = testSet.scoring;
  return { kind, objective, ranking, onFailure, points: pointsOn(testSet) };
}

async function describeBoard(
  core: Core,
  viewer: Viewer,
  problem: VisibleProblem,
): Promise<Pick<ProblemSummary, 'entrants' | 'bestScore' | 'mine'>> {
  const leaderboard = await untilAnyChange(core, `board of ${problem.id} in ${problem.contest?.id}`, () =>
    leaderboardShownFor(core, problem),
  );
  if (!leaderboard) return { entrants: 0, bestScore: null, mine: null };
  const { ranking, entrantOf } = leaderboard;
  const mine = ranking.rowOf(entrantOf(viewer));
  return {
    entrants: ranking.entries.size,
    bestScore: ranking.leader?.score ?? null,
    mine: mine ? { rank: mine.rank, score: mine.score } : null,
  };
}

export async function summariseProblem(
  core: Core,
  viewer: Viewer,
  problem: VisibleProblem,
  showsHints: boolean,
): Promise<ProblemSummary> {
  const { id, slug, title, source, hidden, publishedTestSetId, contest, running, jointBoard } = problem;
  return {
    id,
    slug,
    title,
    source,
    tags: showsHints ? problem.tags : [],
    hasEditorial: showsHints && problem.hasEditorial,
    hidden,
    managed: manages(viewer, problem),
    ready: publishedTestSetId !== null,
    preparation: publishedTestSetId === null ? await preparationOf(core, viewer, problem) : null,
    scoring: publishedTestSetId === null ? null : await scoringOf(core, publishedTestSetId),
    contest: contest && { slug: contest.slug, title: contest.title },
    contests: running.map(({ slug, title }) => ({ slug, title })),
    jointBoard,
    ...(await describeBoard(core, viewer, problem)),
  };
}

export async function getProblemSummary(core: Core, viewer: Viewer, slug: string): Promise<ProblemSummary> {
  const problem = await findProblem(core, viewer, slug);
  return summariseProblem(core, viewer, problem, await maySeeHints(core, viewer, problem));
}

/** How many of the problem's submissions await a rejudge, so that its board can say why it is not yet whole. */
export function countRejudging(core: Core, problemId: number): Promise<number> {
  return remember(core, `rejudging:${problemId}`, 'count', async () => {
    const [{ count }] = await core.db.$queryRaw<{ count: number }[]>`
      SELECT count(*)::int AS count FROM "Attempt" a JOIN "Submission" s ON s."currentAttemptId" = a.id
      WHERE a.status IN ('queued', 'judging') AND a.lane = 'rejudge' AND s."problemId" = ${problemId}`;
    return count;
  });
}
