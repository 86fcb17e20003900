import type { Contest, Prisma, Problem } from '@podium/prisma';
import type { Core } from '../core.ts';
import { storable } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import { isAdmin, type Viewer } from '../viewer.ts';

export interface VisibleProblem extends Omit<Problem, 'statement' | 'jointBoardSlug' | 'jointBoardTitle'> {
  /** The contest that holds it: one whose results are not yet published. There is never more than one. */
  contest: Contest | null;
  jointBoard: { slug: string; title: string } | null;
}

/** A problem that no contest holds. */
export const FREE_PROBLEM: Prisma.ProblemWhereInput = { contests: { none: { contest: { publishedAt: null } } } };

/** A contest whose problems and scoreboard the viewer may see. */
export function openTo(viewer: Viewer): Prisma.ContestWhereInput {
  if (isAdmin(viewer)) return {};
  const entered = viewer ? [{ entrants: { some: { userId: viewer.id } } }] : [];
  return { startsAt: { lte: new Date() }, OR: [{ entry: 'open' }, { publishedAt: { not: null } }, ...entered] };
}

/** While a contest holds a problem, the contest alone decides who sees it. */
function visibleTo(viewer: Viewer): Prisma.ProblemWhereInput {
  if (isAdmin(viewer)) return {};
  const inOpenContest = { contests: { some: { contest: { publishedAt: null, ...openTo(viewer) } } } };
  return { OR: [{ hidden: false, ...FREE_PROBLEM }, inOpenContest] };
}

export async function findProblems(
  core: Core,
  viewer: Viewer,
  where: Prisma.ProblemWhereInput = {},
  take?: number,
): Promise<VisibleProblem[]> {
  const problems = await core.db.problem.findMany({
    where: { AND: [where, visibleTo(viewer)] },
    omit: { statement: true },
    include: { contests: { where: { contest: { publishedAt: null } }, select: { contest: true } } },
    orderBy: { id: 'asc' },
    take,
  });
  return problems.map(({ contests, jointBoardSlug: slug, jointBoardTitle: title, ...problem }) => ({
    ...problem,
    contest: contests[0]?.contest ?? null,
    jointBoard: slug === null ? null : { slug, title: title ?? slug },
  }));
}

export async function findProblem(core: Core, viewer: Viewer, slug: string): Promise<VisibleProblem> {
  const [problem] = await findProblems(core, viewer, { slug: storable(slug) });
  return found(problem, 'problem');
}

export function publishedSetOf({ title, publishedTestSetId }: VisibleProblem): number {
  if (publishedTestSetId === null) throw new Refusal('conflict', `The tests of "${title}" are not ready yet.`);
  return publishedTestSetId;
}
