/** Who may start a clock of their own: by opening a window, or by entering virtually. */
import type { Contest } from '@podium/prisma';
import type { Core } from '../core.ts';
import { Refusal } from '../refusal.ts';
import { loadDefinition, takesOutputs } from '../test-sets/definition.ts';
import { loadCatalogue } from './catalogue.ts';
import { type OwnTimes, timesOf } from './phases.ts';
import type { FullContest } from './stored.ts';
import { isPublicProblem } from './visibility.ts';

/** Why someone who has not started, and who is in that entrant if any, cannot open a window now; null if they can. */
export function obstacleToWindow(contest: Contest, entrant?: OwnTimes | null, now: Date = new Date()): Refusal | null {
  const { startsAt, endsAt } = timesOf(contest, entrant);
  if (contest.publishedAt || now >= endsAt) return new Refusal('conflict', 'This contest has ended.');
  if (!entrant && (contest.entry === 'invited' || contest.groupId !== null)) {
    return new Refusal('forbidden', 'This contest is for invited entrants.');
  }
  return now < startsAt ? new Refusal('forbidden', 'This contest has not started.') : null;
}

/** Why nobody can enter the contest virtually now; null if they can. */
export async function obstacleToVirtual(core: Core, contest: FullContest): Promise<string | null> {
  if (contest.groupId !== null) return 'An assignment cannot be entered virtually.';
  if (!contest.publishedAt) return 'A contest can be entered virtually only once its results are published.';
  if (!contest.allowsVirtual) return 'This contest cannot be entered virtually.';
  const { problemsById } = await loadCatalogue(core);
  for (const { problemId, title, testSetId, publishedTestSetId } of contest.parts) {
    const problem = problemsById.get(problemId);
    if (!problem || !isPublicProblem(problem)) return 'Not all of its problems are open for practice at present.';
    if (testSetId === publishedTestSetId) continue;
    // The problem's page gives the inputs and the form of its published set, and the contest judges on its own.
    const sets = await Promise.all([testSetId, publishedTestSetId].map((id) => loadDefinition(core, id)));
    if (sets.some(takesOutputs)) return `The inputs of ${title} have changed since the contest.`;
  }
  return null;
}
