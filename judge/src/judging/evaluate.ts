import { isDeepStrictEqual } from 'node:util';
import type { EvaluateRequest, RunRequest, RunResult } from '../model/judge.ts';
import type { Evaluation } from '../model/result.ts';
import { summariseWithGraders } from '../scoring/graders.ts';
import { NeededTests } from '../scoring/needed.ts';
import { JuryError, juryTools } from './jury.ts';
import { runTests } from './schedule.ts';
import { runProgram } from './single-runs.ts';
import { judgeTest, preparePanel } from './trial.ts';
import type { Workshop } from './workshop.ts';

function untested(verdict: 'CE' | 'JE', compileMessage: string): Evaluation {
  return { verdict, score: null, groups: [], compileMessage, tests: [] };
}

export async function evaluate(workshop: Workshop, request: EvaluateRequest): Promise<Evaluation> {
  const { testSet, program, only, priority, signal } = request;
  const tests = only ? testSet.tests.filter((test) => only(test)) : testSet.tests;
  const isJurys = testSet.jury.solutions.some((solution) => isDeepStrictEqual(solution.program, program));
  const [{ executable: solution, message: compileMessage }, panel] = await Promise.all([
    workshop.compile(program, { priority, signal, jury: isJurys, timeMs: testSet.limits.compileTimeMs }, testSet),
    preparePanel(testSet, tests, juryTools(workshop, testSet.limits, request)).catch((error) =>
      error instanceof JuryError ? error : Promise.reject(error),
    ),
  ]);
  if (!solution) return untested('CE', compileMessage);
  if (panel instanceof JuryError) return untested('JE', isJurys ? `${panel.message}\n${panel.cause}` : panel.message);

  const trial = { ...panel, store: workshop.store, testSet, solution };
  const results = await runTests({
    ...request,
    slots: workshop.slots,
    tests,
    needed: request.exhaustive ? null : new NeededTests(testSet),
    judge: (test, slot, stop) => judgeTest(trial, test, slot, stop),
  });
  const runner = { run: (run: RunRequest): Promise<RunResult> => runProgram(workshop, run) };
  const { fault, ...summary } = await summariseWithGraders({ ...request, results }, runner, workshop.store);
  return { ...summary, compileMessage: fault || compileMessage, tests: results };
}
