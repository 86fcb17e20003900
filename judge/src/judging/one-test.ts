import { type Check, compileCheck, type JuryTools } from '../checking/check.ts';
import { failureMark, isShown, type Mark, markRuling, tidy } from '../checking/marking.ts';
import type { Ruling, Subject } from '../checking/ruling.ts';
import { visualise } from '../checking/visualise.ts';
import type { BlobStore } from '../files/blob-store.ts';
import type { Executable } from '../languages/executable.ts';
import type { TestResult } from '../model/result.ts';
import type { TestCase, TestSet } from '../model/test-set.ts';
import { contentOf, startOf } from '../sandbox/content.ts';
import { errorText } from '../sandbox/ending.ts';
import type { Slot } from '../sandbox/sandbox.ts';
import { discardExecution, type Execution, execute, withSecondChance } from './execution.ts';
import { interact } from './interaction.ts';
import { JuryError } from './jury.ts';

const KEPT_OUTPUT_BYTES = 1 << 20;
/** Of standard error: the end, where an interpreter names the fault. */
const SHOWN_ERROR_LENGTH = 1500;

/** A test set's programs, compiled. */
export interface JuryPrograms {
  tools: JuryTools;
  /** Null where the interactor has the last word. */
  check: Check | null;
  interactor: Executable | null;
  visualiser: Executable | null;
}

/** All that is needed to judge one solution on any test of one set. */
export interface EvaluationContext extends JuryPrograms {
  store: BlobStore;
  testSet: TestSet;
  solution: Executable;
}

export async function compileJuryPrograms(
  { checker, jury }: TestSet,
  tests: TestCase[],
  tools: JuryTools,
): Promise<JuryPrograms> {
  const isInteractive = checker.kind === 'interactive';
  const drawn = jury.visualiser && tests.some(isShown) && tools.compile('The visualiser', jury.visualiser);
  const [check, interactor, visualiser] = await Promise.all([
    isInteractive && !checker.after ? null : compileCheck(checker, tools),
    isInteractive ? tools.compile('The interactor', checker.interactor.program) : null,
    drawn ? drawn.catch((error) => (error instanceof JuryError ? null : Promise.reject(error))) : null,
  ]);
  return { tools, check, interactor, visualiser };
}

function runSolution(
  context: EvaluationContext,
  subject: Omit<Subject, 'output'>,
  slot: Slot,
  signal: AbortSignal,
): Promise<Execution> {
  const { testSet, solution, interactor, tools } = context;
  const { checker, io } = testSet;
  const { timeMs = testSet.limits.timeMs, memoryMiB = testSet.limits.memoryMiB } = subject.test;
  const limits = { timeMs, memoryMiB, outputMiB: testSet.limits.outputMiB };
  return withSecondChance(limits, () =>
    interactor && checker.kind === 'interactive'
      ? interact({ solution, limits, interactor, settings: checker.interactor, tools, subject }, slot, signal)
      : execute(slot.main, solution, { limits, input: subject.input, io }, signal),
  );
}

/** Standard error could carry a secret input out, so only the jury sees it there. */
function markFailure(testSet: TestSet, test: TestCase, { ending, report }: Execution): Mark {
  const errors = errorText(report).slice(-SHOWN_ERROR_LENGTH);
  const message = isShown(test) ? tidy(`${ending.message}\n${errors}`) : ending.message;
  return failureMark(testSet, test, { verdict: ending.verdict, message, juryMessage: tidy(errors) });
}

async function rule(
  { check }: EvaluationContext,
  run: Execution,
  subject: Subject,
  slot: Slot,
  signal: AbortSignal,
): Promise<Ruling> {
  const first = run.ruling ?? { verdict: 'AC' };
  if (first.verdict !== 'AC' || !check) return first;
  const ruling = await check(subject, slot, signal);
  if (ruling.verdict === 'WA' && run.hint) return { ...ruling, message: run.hint };
  return typeof ruling.score === 'string' ? ruling : { ...ruling, score: first.score, scale: first.scale };
}

/** Runs and checks one test. */
export async function judgeTest(
  context: EvaluationContext,
  test: TestCase,
  slot: Slot,
  signal: AbortSignal,
): Promise<TestResult> {
  const { store, testSet, solution, visualiser } = context;
  const source = solution.build.files.get(solution.build.main);
  const files = {
    test,
    input: await contentOf(store, test.input),
    answer: await contentOf(store, test.answer),
    source,
  };
  const run = await runSolution(context, files, slot, signal);
  try {
    const subject = { ...files, output: run.output };
    const hasRun = run.ending.verdict === 'AC';
    const mark = hasRun
      ? markRuling(testSet, test, await rule(context, run, subject, slot, signal))
      : markFailure(testSet, test, run);
    const { cpuUs, memoryKiB } = run.report;
    const result: TestResult = { name: test.name, ...mark, timeMs: Math.ceil(cpuUs / 1000), memoryKiB };
    if (!isShown(test)) return result;
    const picture = hasRun && visualiser && (await visualise(visualiser, context.tools, subject, slot, signal));
    if (picture) result.picture = await store.put(picture);
    if (!context.interactor) result.output = await store.put(startOf(run.output, KEPT_OUTPUT_BYTES));
    if (run.report.errors.length > 0) result.stderr = await store.put(errorText(run.report));
    return result;
  } finally {
    discardExecution(run);
  }
}
