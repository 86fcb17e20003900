import type { Judge, WorkOptions } from '../model/judge.ts';
import type { TestResult } from '../model/result.ts';
import type { JurySolution, TestCase, TestSet } from '../model/test-set.ts';
import { inSeconds, withTimeLimit } from '../model/time-limit.ts';
import { evaluateUntilTimeout } from './timed-runs.ts';

/** A fitted limit differs from machine to machine, so a solution that is meant to time out must do so clearly. */
const MARGIN = 2;

/** A warning, if a solution that must time out would not with twice the limit. `results` are those with the limit. */
export async function findNarrowMargin(
  testSet: TestSet,
  { name, program, required }: JurySolution,
  results: TestResult[],
  judge: Judge,
  work: WorkOptions,
): Promise<string | null> {
  if (!testSet.fitTimeLimit || required.join() !== 'TLE') return null;
  const inTime = new Set(results.filter(({ verdict }) => verdict !== 'TLE').map((result) => result.name));
  const only = (test: TestCase): boolean => !inTime.has(test.name);
  const timeMs = MARGIN * testSet.limits.timeMs;
  const request = { testSet: withTimeLimit(testSet, timeMs), program, jury: true, only, exhaustive: true, ...work };
  if ((await evaluateUntilTimeout(judge, request)).evaluation === null) return null;
  return `${name} times out only narrowly: it finishes every test within ${inSeconds(timeMs)}. Add a harder test.`;
}
