import { z } from 'zod';
import { type ListedProblem, loadCatalogue } from '../contests/catalogue.ts';
import type { FullContest } from '../contests/stored.ts';
import { findManagedContest, isPublicProblem, mayLookInside } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { liveWorkers, type WorkerInfo } from '../queue/workers.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { type Account, manages, type Viewer } from '../viewer.ts';
import { type Fault, type Finding, finding } from './findings.ts';
import { testSetFaults } from './test-set.ts';
import { checkerFaults, contestWorkerFaults, problemLanguageFaults } from './workers.ts';

export const readinessView = z.object({
  items: z.array(finding),
  unchecked: z.array(z.string()).describe("The problems whose tests were not looked at, because they are another's."),
});

export type ReadinessView = z.infer<typeof readinessView>;

interface Check {
  core: Core;
  manager: Account;
  contest: FullContest;
  workers: WorkerInfo[];
}

async function entryFaults({ core, contest }: Check): Promise<Fault[]> {
  if (contest.entry === 'open' || (await core.db.entrant.count({ where: { contestId: contest.id } })) > 0) return [];
  if (contest.groupId !== null) return [{ kind: 'empty-group', cause: 'The group has no members.' }];
  return [{ kind: 'no-entrants', cause: 'Entry is by invitation, and nobody is invited.' }];
}

/**
 * A public problem has nothing to give away, and groups are meant to share homework. Which problems a contest has is a
 * secret from those who cannot look inside it, so only the problem's own manager hears of such a contest, unnamed.
 */
async function sharingFaults({ core, manager, contest }: Check, problem: ListedProblem): Promise<Fault[]> {
  if (isPublicProblem(problem)) return [];
  const names = new Set<string>();
  for (const other of problem.contests) {
    if (other.id === contest.id || other.publishedAt || (other.groupId !== null && contest.groupId !== null)) continue;
    if (await mayLookInside(core, manager, other)) names.add(`“${other.title}”`);
    else if (manages(manager, problem)) names.add('another contest');
  }
  return [...names].map((name) => ({
    kind: 'shared-problem',
    cause: `It is also in ${name}, which is not published. Entrants of the earlier contest see it before the later starts.`,
  }));
}

async function checkProblem(check: Check, problem: ListedProblem): Promise<Finding[]> {
  const { core, manager, contest, workers } = check;
  const { id: problemId, slug, publishedTestSetId: testSetId } = problem;
  const managed = manages(manager, problem);
  const faults: Fault[] = [];
  if (testSetId === null) {
    faults.push({ kind: 'no-tests', cause: 'It has no published tests, so the contest would start without it.' });
  } else {
    const testSet = await loadDefinition(core, testSetId);
    faults.push(...problemLanguageFaults(workers, contest.languages, testSet));
    if (managed) faults.push(...checkerFaults(workers, testSet));
    if (managed) faults.push(...(await testSetFaults(core, manager, { problemId, testSetId, testSet })));
  }
  faults.push(...(await sharingFaults(check, problem)));
  return faults.map((fault) => ({ ...fault, problem: slug, testSetId: managed ? testSetId : null }));
}

/** What should be seen to before the contest starts: first its own faults, then those of each problem in order. */
export async function getReadiness(core: Core, viewer: Viewer, slug: string): Promise<ReadinessView> {
  const { manager, contest } = await findManagedContest(core, viewer, slug);
  const check = { core, manager, contest, workers: await liveWorkers(core) };
  const { problemsById } = await loadCatalogue(core);
  const problems = contest.lineup.flatMap(({ problemId }) => problemsById.get(problemId) ?? []);
  const own = [...contestWorkerFaults(check.workers, contest.languages), ...(await entryFaults(check))];
  const items: Finding[] = own.map((fault) => ({ ...fault, problem: null, testSetId: null }));
  for (const problem of problems) items.push(...(await checkProblem(check, problem)));
  return { items, unchecked: problems.filter((problem) => !manages(manager, problem)).map((problem) => problem.slug) };
}
