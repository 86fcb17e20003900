/** By default a challenge in an assignment is graded between the totals of two of the jury's solutions. */
import type { TestSet } from '@podium/judge';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import type { QueuedWork } from '../jobs.ts';
import { addJuryAttempts } from '../submissions/add-attempts.ts';
import { loadDefinition } from '../test-sets/definition.ts';

/** The name of the accepted solution whose file or folder is called `baseline`. */
export function baselineOf({ jury }: TestSet): string | null {
  return jury.solutions.find(({ name }) => /^accepted\/baseline(\.\w+)?$/i.test(name))?.name ?? null;
}

/** Has both judged on the problem's published set, if an assignment needs them. The caller holds the problem's lock. */
export async function judgeGradeMarks(core: Core, transaction: Database, problemId: number): Promise<QueuedWork[]> {
  const assigned = { some: { contest: { groupId: { not: null }, rule: 'challenge', publishedAt: null } } } as const;
  const problem = await transaction.problem.findFirst({
    where: { id: problemId, contests: assigned },
    select: { publishedTestSetId: true },
  });
  if (!problem?.publishedTestSetId) return [];
  const testSet = await loadDefinition(core, problem.publishedTestSetId, transaction);
  const names = [...new Set([baselineOf(testSet), testSet.jury.reference])].filter((name) => name !== null);
  return addJuryAttempts(transaction, problem.publishedTestSetId, names, 'marks');
}
