import type { Group } from '@podium/prisma';
import { dueOf, phaseOf } from '../contests/phases.ts';
import { type ContestPart, type FullContest, liveScope } from '../contests/stored.ts';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { found } from '../refusal.ts';
import { type Board, boardOf } from '../standings/board.ts';
import { manages, type Viewer } from '../viewer.ts';
import { type AssignmentPath, assignmentsOf, findKnownGroup } from './access.ts';
import type { AssignmentView } from './gradebook-view.ts';
import { type ScaleView, scaleOf } from './scale.ts';

export interface ShownPart extends ContestPart {
  board: Board;
  scale: ScaleView | null;
}

/** The problems that the viewer may see, which for a pupil is none until the start. */
export async function partsShown(core: Core, viewer: Viewer, group: Group, contest: FullContest): Promise<ShownPart[]> {
  if (phaseOf(contest) === 'upcoming' && !manages(viewer, group)) return [];
  const rows = await remember(core, 'catalogue', `scales ${contest.id}`, () =>
    core.db.contestProblem.findMany({ where: { contestId: contest.id } }),
  );
  const loading = contest.parts.map(async (part) => {
    const board = await boardOf(core, part, contest, liveScope(contest));
    const row = rows.find(({ problemId }) => problemId === part.problemId);
    return { ...part, board, scale: await scaleOf(core, board, row) };
  });
  return Promise.all(loading);
}

export function presentAssignment(group: Group, contest: FullContest, parts: ShownPart[]): AssignmentView {
  const { id, slug, title, description, latePercent, languages } = contest;
  return {
    ...{ id, slug, title, description, latePercent, languages },
    group: group.slug,
    phase: phaseOf(contest),
    startsAt: contest.startsAt.toISOString(),
    dueAt: dueOf(contest).toISOString(),
    endsAt: contest.endsAt.toISOString(),
    outdated: contest.publishedAt !== null && parts.some((part) => part.testSetId !== part.publishedTestSetId),
    problems: parts.map(({ slug, title, scale }) => ({ slug, title, scale })),
  };
}

/** In the order of their deadlines. */
export async function listAssignments(core: Core, viewer: Viewer, slug: string): Promise<AssignmentView[]> {
  const group = await findKnownGroup(core, viewer, slug);
  const presenting = (await assignmentsOf(core, group)).map(async (contest) =>
    presentAssignment(group, contest, await partsShown(core, viewer, group, contest)),
  );
  return Promise.all(presenting);
}

export async function getAssignment(core: Core, viewer: Viewer, path: AssignmentPath): Promise<AssignmentView> {
  const assignments = await listAssignments(core, viewer, path.slug);
  return found(
    assignments.find(({ slug }) => slug === path.assignment),
    'assignment',
  );
}
