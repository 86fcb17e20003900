/** The judge's work that is not a whole evaluation: one program once, or the checker alone. */
import { compileCheck } from '../checking/check.ts';
import { type Mark, markRuling } from '../checking/marking.ts';
import { fault } from '../checking/ruling.ts';
import type { CheckRequest, RunRequest, RunResult } from '../model/judge.ts';
import { contentOf, streamOf } from '../sandbox/content.ts';
import { errorText } from '../sandbox/ending.ts';
import { discardExecution, execute, withSecondChance } from './execution.ts';
import { JURY_COMPILE_MS, JuryError, juryTools } from './jury.ts';
import type { JudgeResources } from './resources.ts';

const COMPILE_MS = 30_000;

export async function runProgram(resources: JudgeResources, request: RunRequest): Promise<RunResult> {
  const { store } = resources;
  const { jury = false, priority, signal, limits, testSet } = request;
  const timeMs = jury ? JURY_COMPILE_MS : COMPILE_MS;
  const { executable, message } = await resources.compile(request.program, { priority, signal, jury, timeMs }, testSet);
  if (!executable) {
    return { verdict: 'CE', exitCode: null, message, timeMs: 0, memoryKiB: 0, output: await store.put(''), errors: '' };
  }
  const task = { ...request, input: request.input ? await contentOf(store, request.input) : null };
  const run = await resources.slots.use(request, (slot) =>
    withSecondChance(limits, () => execute(slot.main, executable, task, signal)),
  );
  try {
    const { exitCode, cpuUs, memoryKiB } = run.report;
    return {
      ...run.ending,
      exitCode: exitCode < 0 ? null : exitCode,
      timeMs: Math.ceil(cpuUs / 1000),
      memoryKiB,
      output: await store.put(streamOf(run.output)),
      errors: errorText(run.report),
    };
  } finally {
    discardExecution(run);
  }
}

export async function checkOutput(resources: JudgeResources, request: CheckRequest): Promise<Mark> {
  const { testSet, test, signal } = request;
  const blobs = [test.input, test.answer, request.output];
  const [input, answer, output] = await Promise.all(blobs.map((blob) => contentOf(resources.store, blob)));
  try {
    const check = await compileCheck(testSet.checker, juryTools(resources, testSet.limits, request));
    const ruling = await resources.slots.use(request, (slot) => check({ test, input, answer, output }, slot, signal));
    return markRuling(testSet, test, ruling);
  } catch (error) {
    if (error instanceof JuryError) return markRuling(testSet, test, fault(`${error.message}\n${error.cause}`));
    throw error;
  }
}
