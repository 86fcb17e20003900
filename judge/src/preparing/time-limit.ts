import { InputError } from '../model/errors.ts';
import type { Judge, WorkOptions } from '../model/judge.ts';
import type { Timing } from '../model/package.ts';
import type { Program, TestSet } from '../model/test-set.ts';

/** Whether this machine has what the program needs. */
export async function isInstalled(judge: Judge, { language }: Program): Promise<boolean> {
  return language === 'script' || language === 'binary' || (await judge.languages([language])).includes(language);
}

/** The limit that the jury's solutions call for on this machine, and a sentence that says how it came about. */
export async function deriveTimeLimit(
  testSet: TestSet,
  timing: Timing,
  judge: Judge,
  options: WorkOptions & { onSolution: () => void },
): Promise<{ timeMs: number; notice: string }> {
  const { priority, signal } = options;
  let slowest: { name: string; timeMs: number } | null = null;
  for (const { name, program } of testSet.jury.solutions.filter((one) => timing.solutions.includes(one.name))) {
    const installed = await isInstalled(judge, program);
    const { tests = [] } = installed ? await judge.evaluate({ testSet, program, priority, signal }) : {};
    // One that is too slow even now is the package's mistake, which `verify` reports.
    for (const { timeMs, verdict } of tests) {
      if (verdict !== 'TLE' && verdict !== 'JE' && timeMs > (slowest?.timeMs ?? -1)) slowest = { name, timeMs };
    }
    options.onSolution();
  }
  if (!slowest) {
    throw new InputError(
      'The package has no time limit, and none of its accepted solutions runs here to derive one from. ' +
        'Put time_limit in podium.yaml.',
    );
  }
  const { multiplier, resolutionMs } = timing;
  const timeMs = Math.max(1, Math.ceil((slowest.timeMs * multiplier) / resolutionMs)) * resolutionMs;
  const reason = `${multiplier} times the ${Math.round(slowest.timeMs)} ms of ${slowest.name}, rounded up`;
  return { timeMs, notice: `The package has no time limit, so it is ${timeMs / 1000} s: ${reason}.` };
}
