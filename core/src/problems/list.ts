import { fullPoints } from '@podium/judge';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { scoreField } from '../fields.ts';
import { type Page, pageById, type pageQuery } from '../paging.ts';
import { boardShownFor } from '../standings/board.ts';
import { loadBoards } from '../standings/live-board.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { isAdmin, type Viewer } from '../viewer.ts';
import { findProblem, findProblems, type VisibleProblem } from './access.ts';

const named = z.object({ slug: z.string(), title: z.string() });

export const problemSummary = z.object({
  id: z.number(),
  slug: z.string(),
  title: z.string(),
  source: z.string(),
  ready: z.boolean().describe('Whether it has a published test set, and so takes submissions.'),
  hidden: z.boolean(),
  preparation: z
    .object({ done: z.number(), total: z.number(), failed: z.boolean(), error: z.string().nullable() })
    .nullable()
    .describe('Until it is ready: the steps made of its tests. `total` is 0 while it waits; `error` is for admins.'),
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
  jointBoard: named.nullable(),
  entrants: z.number().describe('How many are on its leaderboard.'),
  bestScore: scoreField.nullable(),
  mine: z.object({ rank: z.number(), score: scoreField }).nullable(),
});

export type ProblemSummary = z.infer<typeof problemSummary>;

async function preparationOf(core: Core, viewer: Viewer, problemId: number): Promise<ProblemSummary['preparation']> {
  const set = await core.db.testSet.findFirst({
    where: { problemId },
    orderBy: { version: 'desc' },
    select: { stepsDone: true, stepsTotal: true, error: true },
  });
  const error = set?.error ?? null;
  return {
    done: set?.stepsDone ?? 0,
    total: set?.stepsTotal ?? 0,
    failed: error !== null,
    error: isAdmin(viewer) ? error : null,
  };
}

async function scoringOf(core: Core, testSetId: number): Promise<ProblemSummary['scoring']> {
  const testSet = await loadDefinition(core, testSetId);
  const { kind, objective, ranking, onFailure } = testSet.scoring;
  return { kind, objective, ranking, onFailure, points: fullPoints(testSet) };
}

export async function summariseProblems(
  core: Core,
  viewer: Viewer,
  problems: VisibleProblem[],
): Promise<ProblemSummary[]> {
  const boards = await Promise.all(problems.map((problem) => boardShownFor(core, problem)));
  const loaded = await loadBoards(
    core,
    boards.filter((board) => board !== null),
  );
  const rankings = new Map(loaded.map(({ board, ranking }) => [board.problemId, ranking]));
  const summaries = problems.map(async (problem): Promise<ProblemSummary> => {
    const { id, slug, title, source, hidden, publishedTestSetId, contest, jointBoard } = problem;
    const ranking = rankings.get(id);
    const mine = viewer && ranking?.byUser.get(viewer.id);
    return {
      id,
      slug,
      title,
      source,
      hidden,
      ready: publishedTestSetId !== null,
      preparation: publishedTestSetId === null ? await preparationOf(core, viewer, id) : null,
      scoring: publishedTestSetId === null ? null : await scoringOf(core, publishedTestSetId),
      contest: contest && { slug: contest.slug, title: contest.title },
      jointBoard,
      entrants: ranking?.rows.length ?? 0,
      bestScore: ranking?.rows[0]?.score ?? null,
      mine: mine ? { rank: mine.rank, score: mine.score } : null,
    };
  });
  return Promise.all(summaries);
}

export async function listProblems(
  core: Core,
  viewer: Viewer,
  { cursor = 0, limit }: z.infer<typeof pageQuery>,
): Promise<Page<ProblemSummary>> {
  const problems = await findProblems(core, viewer, { id: { gt: cursor } }, limit + 1);
  const { items, next } = pageById(problems, limit, (problem) => problem);
  return { items: await summariseProblems(core, viewer, items), next };
}

export async function getProblemSummary(core: Core, viewer: Viewer, slug: string): Promise<ProblemSummary> {
  const [summary] = await summariseProblems(core, viewer, [await findProblem(core, viewer, slug)]);
  return summary;
}
