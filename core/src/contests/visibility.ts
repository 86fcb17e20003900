/** Who may see which problem and which scoreboard, and when. */
import type { Core } from '../core.ts';
import { found, Refusal } from '../refusal.ts';
import { type Account, manages, requireManager, requireOrganiser, type Viewer } from '../viewer.ts';
import { findContest, type ListedProblem, loadCatalogue } from './catalogue.ts';
import { holdsProblems, phaseOf } from './phases.ts';
import { entrantOf, type ListedEntrant } from './roster.ts';
import type { FullContest } from './stored.ts';

export interface VisibleProblem extends ListedProblem {
  /** While it is held, the contest by which the viewer sees it. */
  contest: FullContest | null;
  /** The contests to which the viewer could submit it now. */
  running: FullContest[];
}

/** Anyone may know of a contest: its title, description, rules and times. Only its group knows of an assignment. */
function mayKnowOf(viewer: Viewer, contest: FullContest, entrant: ListedEntrant | undefined): boolean {
  return contest.groupId === null || entrant !== undefined || manages(viewer, contest);
}

export async function findKnownContest(core: Core, viewer: Viewer, slug: string): Promise<FullContest> {
  const contest = await findContest(core, slug);
  const entrant = contest.groupId === null ? undefined : await entrantOf(core, viewer, contest.id);
  return found(mayKnowOf(viewer, contest, entrant) ? contest : null, 'contest');
}

export async function findManagedContest(
  core: Core,
  viewer: Viewer,
  slug: string,
): Promise<{ manager: Account; contest: FullContest }> {
  const contest = await findKnownContest(core, requireOrganiser(viewer), slug);
  return { manager: requireManager(viewer, contest), contest };
}

/** Whether the viewer, who is in that entrant if any, may see the contest's problems and its scoreboard. */
export function mayLookInside(viewer: Viewer, contest: FullContest, entrant: ListedEntrant | undefined): boolean {
  const phase = phaseOf(contest, entrant);
  if (!mayKnowOf(viewer, contest, entrant)) return false;
  if (manages(viewer, contest) || phase === 'published') return true;
  return phase !== 'upcoming' && (contest.entry === 'open' || entrant !== undefined);
}

export async function findOpenContest(core: Core, viewer: Viewer, slug: string): Promise<FullContest> {
  const contest = await findKnownContest(core, viewer, slug);
  const entrant = await entrantOf(core, viewer, contest.id);
  if (mayLookInside(viewer, contest, entrant)) return contest;
  if (phaseOf(contest, entrant) === 'upcoming') throw new Refusal('forbidden', 'This contest has not started.');
  throw new Refusal(viewer ? 'forbidden' : 'unauthenticated', 'This contest is for invited entrants.');
}

/** Everyone sees it, and may practise on it. */
export function isPublicProblem({ hidden, held }: ListedProblem): boolean {
  return !hidden && !held;
}

/**
 * A problem that is not public is seen through a contest that has it, until that is published. A contest that does not
 * hide its problems does not open them either, so its entrants keep theirs.
 */
async function asSeenBy(core: Core, viewer: Viewer, problem: ListedProblem): Promise<VisibleProblem | null> {
  const open: { contest: FullContest; entrant?: ListedEntrant; running: boolean }[] = [];
  let kept = false;
  for (const contest of problem.contests) {
    if (contest.publishedAt && (contest.hidesProblems || !problem.hidden || problem.held)) continue;
    const entrant = await entrantOf(core, viewer, contest.id);
    if (contest.publishedAt) kept ||= entrant !== undefined || manages(viewer, contest);
    else if (mayLookInside(viewer, contest, entrant)) {
      open.push({ contest, entrant, running: phaseOf(contest, entrant) === 'running' });
    }
  }
  if (open.length === 0 && !kept && !manages(viewer, problem) && !isPublicProblem(problem)) return null;
  const running = open.filter(({ running }) => running);
  const entered = running.filter(({ entrant }) => entrant);
  const [nearest] = [...entered, ...running, ...open];
  const joinable = running.filter(({ contest }) => holdsProblems(contest) && !manages(viewer, contest));
  return {
    ...problem,
    contest: problem.held ? (nearest?.contest ?? null) : null,
    running: (entered.length > 0 ? entered : joinable).map(({ contest }) => contest),
  };
}

/** In the order of their ids. */
export async function findProblems(
  core: Core,
  viewer: Viewer,
  afterId = 0,
  most = Infinity,
): Promise<VisibleProblem[]> {
  const visible: VisibleProblem[] = [];
  for (const problem of (await loadCatalogue(core)).problems.values()) {
    if (visible.length === most) break;
    const seen = problem.id > afterId && (await asSeenBy(core, viewer, problem));
    if (seen) visible.push(seen);
  }
  return visible;
}

export async function findProblem(core: Core, viewer: Viewer, slug: string): Promise<VisibleProblem> {
  const problem = (await loadCatalogue(core)).problems.get(slug);
  return found(problem && (await asSeenBy(core, viewer, problem)), 'problem');
}

export async function publicProblems(core: Core): Promise<ListedProblem[]> {
  return [...(await loadCatalogue(core)).problems.values()].filter(isPublicProblem);
}
