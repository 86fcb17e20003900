/** Who may see a problem's hints, which are its tags and its editorial, and when. */
import { z } from 'zod';
import { ACCOUNT } from '../accounts/fields.ts';
import { type ListedProblem, loadCatalogue } from '../contests/catalogue.ts';
import { lastEndOf } from '../contests/last-end.ts';
import { phaseOf } from '../contests/phases.ts';
import { entrantOf } from '../contests/roster.ts';
import type { FullContest } from '../contests/stored.ts';
import { findProblem } from '../contests/visibility.ts';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { found } from '../refusal.ts';
import { manages, type Viewer } from '../viewer.ts';

export const editorialView = z.object({ text: z.string().describe('Markdown, with maths between dollar signs.') });

/** From the viewer's own start, so that nothing tells them its problems early, until it is over for all. */
async function isUnderWayFor(core: Core, viewer: Viewer, contest: FullContest): Promise<boolean> {
  const phase = phaseOf(contest, await entrantOf(core, viewer, contest.id));
  return phase === 'running' || (phase === 'ended' && new Date() < (await lastEndOf(core, contest)));
}

/** Those of the contest's problems that its owner could have hidden from the whole site anyway. */
async function ownProblemsOf(core: Core, { ownerId, lineup }: FullContest): Promise<FullContest['lineup']> {
  if (ownerId === null) return lineup;
  const owner = await remember(core, 'logins', `account ${ownerId}`, () =>
    core.db.user.findUnique({ where: { id: ownerId }, select: ACCOUNT }),
  );
  const { problemsById } = await loadCatalogue(core);
  return lineup.filter(({ problemId }) => manages(owner, problemsById.get(problemId) ?? { ownerId: null }));
}

/**
 * Beside what it holds, a contest that is under way hides the hints of all its problems from its entrants. They could
 * log out, so it hides those of its owner's problems from everyone. An assignment does not, as that would betray it.
 */
async function hiddenBy(core: Core, viewer: Viewer, contest: FullContest): Promise<FullContest['lineup']> {
  const isEntrant = (await entrantOf(core, viewer, contest.id)) !== undefined;
  if (isEntrant && (await isUnderWayFor(core, viewer, contest))) return contest.lineup;
  return contest.groupId === null && (await isUnderWayFor(core, null, contest)) ? ownProblemsOf(core, contest) : [];
}

/** Tells whether the viewer may see a problem's hints. `contests` has each of its contests that could hide them. */
export async function hintTest(
  core: Core,
  viewer: Viewer,
  contests: FullContest[],
): Promise<(problem: ListedProblem) => boolean> {
  const lineups = await Promise.all(contests.map((contest) => hiddenBy(core, viewer, contest)));
  const hidden = new Set(lineups.flat().map(({ problemId }) => problemId));
  return (problem: ListedProblem): boolean => !(problem.held || hidden.has(problem.id)) || manages(viewer, problem);
}

export async function maySeeHints(core: Core, viewer: Viewer, problem: ListedProblem): Promise<boolean> {
  return (await hintTest(core, viewer, problem.contests))(problem);
}

/** One that is hidden is missing in the same words as one that was never written. */
export async function getEditorial(core: Core, viewer: Viewer, slug: string): Promise<z.infer<typeof editorialView>> {
  const problem = await findProblem(core, viewer, slug);
  const read = (): Promise<{ text: string } | null> =>
    core.db.editorial.findUnique({ where: { problemId: problem.id }, select: { text: true } });
  const isShown = problem.hasEditorial && (await maySeeHints(core, viewer, problem));
  return found(isShown ? await remember(core, 'catalogue', `editorial ${problem.id}`, read) : null, 'editorial');
}
