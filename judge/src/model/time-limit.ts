/** The arithmetic of fitting a time limit to a machine. Tests that have limits of their own keep their proportions. */
import type { JurySolution, TestSet, TimedRun } from './test-set.ts';

/** A fitted limit leaves the slowest accepted solution using at most this much of it. */
const FITTED_PERCENT = 40;
/** Over this, a right solution that is a little slower than the jury's may time out. */
const TIGHT_PERCENT = 50;

type Limited = Pick<TestSet, 'limits'> & { tests: { name: string; timeMs?: number }[] };
type Timed = Limited & Pick<TestSet, 'originalTimeMs' | 'slowestRun'>;

export function inSeconds(milliseconds: number): string {
  return `${Number((milliseconds / 1000).toFixed(3))} s`;
}

/** Whether the time limit must leave room for it. */
export function isTimed({ permitted, untimed }: JurySolution): boolean {
  return permitted.join() === 'AC' && !untimed;
}

/** A challenge's solutions usually stop by the clock, and so would use most of any limit. */
export function isWorthTiming({ scoring, fitTimeLimit }: Pick<TestSet, 'scoring' | 'fitTimeLimit'>): boolean {
  return scoring.kind === 'exact' || fitTimeLimit === true;
}

function limitOf({ limits, tests }: Limited, testName: string): number {
  return tests.find(({ name }) => name === testName)?.timeMs ?? limits.timeMs;
}

/** The run that uses the greatest share of its test's limit. */
export function tightestOf({ limits, tests }: Limited, runs: TimedRun[]): TimedRun | undefined {
  const ownLimits = new Map(tests.map(({ name, timeMs }) => [name, timeMs]));
  const shareOf = ({ test, timeMs }: TimedRun): number => timeMs / (ownLimits.get(test) ?? limits.timeMs);
  return runs.toSorted((a, b) => shareOf(b) - shareOf(a))[0];
}

export function withTimeLimit<Set extends Limited>(testSet: Set, timeMs: number): Set {
  const factor = timeMs / testSet.limits.timeMs;
  const tests = testSet.tests.map((test) =>
    test.timeMs === undefined ? test : { ...test, timeMs: Math.round(test.timeMs * factor) },
  );
  return { ...testSet, limits: { ...testSet.limits, timeMs }, tests };
}

/** Never below the present limit. It is rounded up to half a second, or below one second to a tenth. */
function fittingLimit(testSet: Limited, run: TimedRun): number {
  const present = testSet.limits.timeMs;
  const needed = (100 * run.timeMs * present) / (FITTED_PERCENT * limitOf(testSet, run.test));
  if (needed <= present) return present;
  const step = needed < 1000 ? 100 : 500;
  return Math.ceil(needed / step) * step;
}

/** The set with its limit raised as far as its slowest run needs, now and whenever it is prepared again. */
export function withFittingLimit(testSet: TestSet): TestSet {
  const { limits, slowestRun, originalTimeMs = limits.timeMs } = testSet;
  const timeMs = slowestRun ? fittingLimit(testSet, slowestRun) : limits.timeMs;
  return { ...withTimeLimit(testSet, timeMs), fitTimeLimit: true, ...(timeMs > originalTimeMs && { originalTimeMs }) };
}

/** The set as its package stated it, for another machine to fit. */
export function withOriginalLimit({ originalTimeMs, ...testSet }: TestSet): TestSet {
  return originalTimeMs === undefined ? testSet : withTimeLimit(testSet, originalTimeMs);
}

/** Null if the limit was not raised. */
export function describeRaise({ limits, originalTimeMs, slowestRun }: Timed): string | null {
  if (originalTimeMs === undefined || !slowestRun) return null;
  return (
    `The time limit is raised from ${inSeconds(originalTimeMs)} to ${inSeconds(limits.timeMs)}, so that ` +
    `${slowestRun.solution}, which took ${inSeconds(slowestRun.timeMs)} here, uses at most ${FITTED_PERCENT}% of it.`
  );
}

/** The limit that would fit, and a warning. Null unless the slowest run used over half of the present one. */
export function findTightLimit(testSet: Timed): { fittingMs: number; warning: string } | null {
  const run = testSet.slowestRun;
  if (!run) return null;
  const limit = limitOf(testSet, run.test);
  if (100 * run.timeMs <= TIGHT_PERCENT * limit) return null;
  const fittingMs = fittingLimit(testSet, run);
  const warning =
    `Here ${run.solution} takes ${inSeconds(run.timeMs)} on test ${run.test}, which is ` +
    `${run.timeMs > limit ? 'more than' : 'over half of'} the time limit of ${inSeconds(limit)}. ` +
    `Right solutions may time out. A limit of ${inSeconds(fittingMs)} would fit.`;
  return { fittingMs, warning };
}
