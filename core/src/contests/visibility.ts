/** Who may see which problem and which scoreboard, and when. */
import type { Core } from '../core.ts';
import { found, Refusal } from '../refusal.ts';
import { type Account, manages, requireManager, requireOrganiser, type Viewer } from '../viewer.ts';
import { findContest, type ListedProblem, loadCatalogue } from './catalogue.ts';
import { lastEndOf } from './last-end.ts';
import { awaitsStart, holdsProblems, phaseOf, timesOf } from './phases.ts';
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

/** Whether the contest has a window, and shows nothing to the viewer until they open theirs or all are over. */
export async function isKeptForStart(core: Core, viewer: Viewer, contest: FullContest): Promise<boolean> {
  if (contest.windowMinutes === null || contest.publishedAt || manages(viewer, contest)) return false;
  const [entrant, now] = [await entrantOf(core, viewer, contest.id), new Date()];
  if (!awaitsStart(contest, entrant)) return now < timesOf(contest, entrant).startsAt;
  return now < contest.endsAt || now < (await lastEndOf(core, contest));
}

export const CLOSURES = ['upcoming', 'invited', 'window'] as const;

/** Why the viewer may not see the contest's problems and its scoreboard; null if they may. */
export async function closureOf(
  core: Core,
  viewer: Viewer,
  contest: FullContest,
): Promise<(typeof CLOSURES)[number] | null> {
  if (manages(viewer, contest)) return null;
  const entrant = await entrantOf(core, viewer, contest.id);
  if (!mayKnowOf(viewer, contest, entrant)) return 'invited';
  if (contest.publishedAt) return null;
  if (new Date() < timesOf(contest, entrant).startsAt) return 'upcoming';
  if (contest.entry === 'invited' && !entrant) return 'invited';
  return (await isKeptForStart(core, viewer, contest)) ? 'window' : null;
}

export async function mayLookInside(core: Core, viewer: Viewer, contest: FullContest): Promise<boolean> {
  return (await closureOf(core, viewer, contest)) === null;
}

export async function findOpenContest(core: Core, viewer: Viewer, slug: string): Promise<FullContest> {
  const contest = await findKnownContest(core, viewer, slug);
  const closure = await closureOf(core, viewer, contest);
  if (closure === null) return contest;
  if (closure === 'upcoming') throw new Refusal('forbidden', 'This contest has not started.');
  const whom = closure === 'invited' ? 'invited entrants' : 'those who have pressed Start, until it is over for all';
  throw new Refusal(viewer ? 'forbidden' : 'unauthenticated', `This contest is for ${whom}.`);
}

/** Everyone sees it, and may practise on it. */
export function isPublicProblem({ hidden, held }: ListedProblem): boolean {
  return !hidden && !held;
}

/**
 * A problem that is not public is seen through a contest that has it, until that is published. A contest that does not
 * hide its problems does not open them either, so its entrants keep theirs. A virtual entry opens nothing.
 */
export async function asSeenBy(core: Core, viewer: Viewer, problem: ListedProblem): Promise<VisibleProblem | null> {
  const open: { contest: FullContest; entrant?: ListedEntrant; running: boolean }[] = [];
  let kept = false;
  for (const contest of problem.contests) {
    const entrant = await entrantOf(core, viewer, contest.id);
    const running = phaseOf(contest, entrant) === 'running';
    if (!contest.publishedAt) {
      if (await mayLookInside(core, viewer, contest)) open.push({ contest, entrant, running });
    } else if (entrant?.virtual) {
      if (running && isPublicProblem(problem)) open.push({ contest, entrant, running });
    } else if (!contest.hidesProblems && !problem.held) {
      kept ||= entrant !== undefined || manages(viewer, contest);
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

export async function findProblem(core: Core, viewer: Viewer, slug: string): Promise<VisibleProblem> {
  const problem = (await loadCatalogue(core)).problems.get(slug);
  return found(problem && (await asSeenBy(core, viewer, problem)), 'problem');
}

export async function publicProblems(core: Core): Promise<ListedProblem[]> {
  return [...(await loadCatalogue(core)).problems.values()].filter(isPublicProblem);
}
