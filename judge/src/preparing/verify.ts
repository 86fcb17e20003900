import type { Judge, WorkOptions } from '../model/judge.ts';
import type { Evaluation, TestResult } from '../model/result.ts';
import type { Score } from '../model/score.ts';
import type { JurySolution, TestSet } from '../model/test-set.ts';
import type { Verdict } from '../model/verdict.ts';
import { NeededTests } from '../scoring/needed.ts';
import { summarise } from '../scoring/summarise.ts';
import { findBreach, lacksRequired } from './expectations.ts';
import { inParallel } from './in-parallel.ts';
import { JuryRuns } from './jury-runs.ts';
import { describeUnpinned } from './prepare.ts';
import { isInstalled } from './time-limit.ts';

export interface SolutionReport {
  name: string;
  expected: string;
  /** Null if it was skipped. */
  verdict: Verdict | null;
  /** Null too if it was stopped at its first timeout. */
  score: Score | null;
  /** A skipped solution is not held against the package. */
  ok: boolean;
  skipped: boolean;
  /** Why it is not as expected, or was skipped. */
  message: string;
  /** Of its slowest test. */
  timeMs: number;
}

export interface Verification {
  ok: boolean;
  solutions: SolutionReport[];
  /** What is wrong besides the solutions: invalid inputs, and inputs that are not the pinned ones. */
  faults: string[];
}

export interface VerifyOptions extends WorkOptions {
  /** Leaves out the input validators, which every test has passed if `prepareTestSet` made the set. */
  validated?: boolean;
  /** Judges only these solutions. */
  only?: (solution: JurySolution) => boolean;
  onProgress?: (done: number, total: number) => void;
  onSolution?: (report: SolutionReport) => void;
}

/** Stops at the first timeout, unless the package expects more of the solution than that it times out. */
async function evaluateUntilTimeout(
  testSet: TestSet,
  solution: JurySolution,
  judge: Judge,
  work: WorkOptions,
): Promise<Evaluation> {
  const { program, required, score, parts, partial, message } = solution;
  const timeoutSettles =
    !solution.permitted.includes('TLE') || (required.includes('TLE') && !score && !parts && !partial && !message);
  const enough = new AbortController();
  const tests: TestResult[] = [];
  try {
    return await judge.evaluate({
      testSet,
      program,
      // Every test must have a permitted verdict, but tests that may time out are not worth the wait.
      exhaustive: !solution.permitted.includes('TLE'),
      priority: work.priority,
      signal: AbortSignal.any([enough.signal, ...(work.signal ? [work.signal] : [])]),
      onResult: (result: TestResult): void => {
        if (enough.signal.aborted) return;
        tests.push(result);
        if (result.verdict === 'TLE' && timeoutSettles) enough.abort();
      },
    });
  } catch (error) {
    if (!enough.signal.aborted || work.signal?.aborted) throw error;
  }
  const needed = new NeededTests(testSet);
  for (const result of tests) needed.record(result);
  const judged = new Set(tests.map(({ name }) => name));
  const isSettled = testSet.tests.every(
    (test) => judged.has(test.name) || test.role === 'sample' || !needed.isNeeded(test),
  );
  const summary = summarise(testSet, tests);
  return { ...summary, score: isSettled ? summary.score : null, compileMessage: '', tests };
}

async function verifySolution(
  testSet: TestSet,
  solution: JurySolution,
  judge: Judge,
  work: WorkOptions,
): Promise<SolutionReport> {
  const { name, expected, program } = solution;
  if (!(await isInstalled(judge, program))) {
    const message = `${program.language} is not installed`;
    return { name, expected, verdict: null, score: null, ok: true, skipped: true, message, timeMs: 0 };
  }
  let evaluation = await evaluateUntilTimeout(testSet, solution, judge, work);
  // What is required of it may lie in the tests that a failure made needless.
  const hasSkipped = solution.permitted.includes('TLE') && evaluation.tests.length < testSet.tests.length;
  if (hasSkipped && lacksRequired(solution, evaluation.tests)) {
    evaluation = await judge.evaluate({ testSet, program, exhaustive: true, ...work });
  }
  const breach = findBreach(testSet, solution, evaluation);
  const { verdict, score, tests } = evaluation;
  const timeMs = tests.reduce((slowest, test) => Math.max(slowest, test.timeMs), 0);
  return { name, expected, verdict, score, ok: breach === null, skipped: false, message: breach ?? '', timeMs };
}

async function invalidInputs(testSet: TestSet, judge: Judge, work: WorkOptions): Promise<string[]> {
  const runs = new JuryRuns(testSet, judge, work);
  const secret = testSet.tests.filter(({ role }) => role !== 'sample');
  const faults = await inParallel(secret, judge.slots, (test) => runs.validate(test));
  return faults.flatMap((fault, index) =>
    fault === null ? [] : `Test ${secret[index].name} is not a valid input: ${fault}`,
  );
}

/** Validates the inputs, and holds each of the jury's solutions to what the package expects of it. */
export async function verifyTestSet(
  testSet: TestSet,
  judge: Judge,
  options: VerifyOptions = {},
): Promise<Verification> {
  const work = { priority: options.priority, signal: options.signal };
  const chosen = testSet.jury.solutions.filter((solution) => options.only?.(solution) ?? true);
  options.onProgress?.(0, chosen.length);
  const invalid = options.validated ? [] : await invalidInputs(testSet, judge, work);
  const faults = [...invalid, describeUnpinned(testSet)].filter((fault) => fault !== null);
  const solutions: SolutionReport[] = [];
  for (const solution of chosen) {
    const report = await verifySolution(testSet, solution, judge, work);
    solutions.push(report);
    options.onSolution?.(report);
    options.onProgress?.(solutions.length, chosen.length);
  }
  return { ok: faults.length === 0 && solutions.every(({ ok }) => ok), solutions, faults };
}
