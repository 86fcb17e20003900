/** Which problems an organiser may put in a contest. */
import type { Database } from '../database.ts';
import { Refusal } from '../refusal.ts';
import { type Account, manages, type Owned } from '../viewer.ts';
import type { FullContest } from './stored.ts';

const HOLDING = { hidesProblems: true, publishedAt: null };

export interface ChosenProblem extends Owned {
  id: number;
  slug: string;
}

/** In order. They are the manager's own, or public, or in the contest already. No other is admitted to exist. */
export async function chooseProblems(
  db: Database,
  manager: Account,
  slugs: string[],
  old?: FullContest,
): Promise<ChosenProblem[]> {
  const problems = await db.problem.findMany({
    where: { slug: { in: slugs } },
    select: { id: true, slug: true, ownerId: true, hidden: true, contests: { where: { contest: HOLDING } } },
  });
  return [...new Set(slugs)].map((slug) => {
    const problem = problems.find((one) => one.slug === slug);
    const isPublic = problem?.hidden === false && problem.contests.length === 0;
    if (problem && (isPublic || manages(manager, problem) || old?.lineup.some((one) => one.slug === slug))) {
      return problem;
    }
    throw new Refusal('invalid', `The problem ${slug} does not exist.`);
  });
}

/** Holding takes a problem from the whole site, and later opens it to all. So only who manages a problem may begin to. */
export function mayHold(manager: Account, problem: ChosenProblem, old?: FullContest): boolean {
  const isHeldAlready = old?.hidesProblems && !old.publishedAt && old.lineup.some(({ slug }) => slug === problem.slug);
  return manages(manager, problem) || isHeldAlready === true;
}

export function requireMayHold(manager: Account, problems: ChosenProblem[], old?: FullContest): void {
  const foreign = problems.find((problem) => !mayHold(manager, problem, old));
  if (!foreign) return;
  const way = 'Leave the problems as they are (hidesProblems: false).';
  throw new Refusal('forbidden', `The problem ${foreign.slug} is not yours, so your contest cannot hide it. ${way}`);
}
