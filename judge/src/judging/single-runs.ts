/** The judge's work that is not a whole evaluation: one program once, or the checker alone. */
import { prepareCheck } from '../checking/check.ts';
import { type Mark, markRuling } from '../checking/marking.ts';
import { fault } from '../checking/ruling.ts';
import type { CheckRequest, RunRequest, RunResult } from '../model/judge.ts';
import { contentOf, streamOf } from '../sandbox/content.ts';
import { errorText } from '../sandbox/ending.ts';
import { discardExecution, execute, withSecondChance } from './execution.ts';
import { JURY_COMPILE_MS, JuryError, juryTools } from './jury.ts';
import type { Workshop } from './workshop.ts';

const COMPILE_MS = 30_000;

export async function runProgram(workshop: Workshop, request: RunRequest): Promise<RunResult> {
  const { store } = workshop;
  const { jury = false, priority, signal, limits, testSet } = request;
  const timeMs = jury ? JURY_COMPILE_MS : COMPILE_MS;
  const { executable, message } = await workshop.compile(request.program, { priority, signal, jury, timeMs }, testSet);
  if (!executable) {
    return { verdict: 'CE', exitCode: null, message, timeMs: 0, memoryKiB: 0, output: await store.put(''), errors: '' };
  }
  const task = { ...request, input: request.input ? await contentOf(store, request.input) : null };
  const run = await workshop.slots.use(request, (slot) =>
    withSecondChance(limits, () => execute(slot.main, executable, task, signal)),
  );
  try {
    const { exitCode, cpuUs, memoryKiB } = run.outcome;
    return {
      ...run.ending,
      exitCode: exitCode < 0 ? null : exitCode,
      timeMs: Math.ceil(cpuUs / 1000),
      memoryKiB,
      output: await store.put(streamOf(run.output)),
      errors: errorText(run.outcome),
    };
  } finally {
    discardExecution(run);
  }
}

export async function checkOutput(workshop: Workshop, request: CheckRequest): Promise<Mark> {
  const { testSet, test, signal } = request;
  const blobs = [test.input, test.answer, request.output];
  const [input, answer, output] = await Promise.all(blobs.map((blob) => contentOf(workshop.store, blob)));
  try {
    const check = await prepareCheck(testSet.checker, juryTools(workshop, testSet.limits, request));
    const ruling = await workshop.slots.use(request, (slot) => check({ test, input, answer, output }, slot, signal));
    return markRuling(testSet, test, ruling);
  } catch (error) {
    if (error instanceof JuryError) return markRuling(testSet, test, fault(`${error.message}\n${error.cause}`));
    throw error;
  }
}
