import type { Reader, Writer } from '../kit/index.ts';
import { readInstance, STRING_LENGTH } from './instance.ts';
import { schedule } from './schedule.ts';
import { earliestSteps, sweeps, type Walk } from './walk.ts';

/** Follows the shortest of a few sweeping walks. */
export default function solve(input: Reader, output: Writer): void {
  const instance = readInstance(input);
  const walks = [0, 1, 2, 3].map((dwell): Walk => {
    const walk = sweeps(STRING_LENGTH, dwell);
    return walk.subarray(0, 1 + earliestSteps(instance, walk).reduce((last, step) => Math.max(last, step)));
  });
  output.lineOfInts(schedule(instance, walks.sort((a, b) => a.length - b.length)[0]));
}
