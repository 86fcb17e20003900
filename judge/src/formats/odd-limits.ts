import type { Recipe } from '../model/package.ts';

const USUAL_MS = [20, 120_000];
const USUAL_MIB = [4, 16_384];

function isOutside(value: number | undefined, [least, most]: number[]): value is number {
  return value !== undefined && (value < least || value > most);
}

/** Formats differ in their units, so a limit that is a thousand times off is an easy slip, and valid all the same. */
export function describeOddLimits({ limits, tests }: Recipe): string[] {
  const all = [limits, ...tests];
  const timeMs = all.map((one) => one.timeMs).find((value) => isOutside(value, USUAL_MS));
  const memoryMiB = all.map((one) => one.memoryMiB).find((value) => isOutside(value, USUAL_MIB));
  const odd = [
    timeMs && `time limit is read as ${timeMs < 1000 ? `${timeMs} ms` : `${timeMs / 1000} s`}`,
    memoryMiB && `memory limit is read as ${memoryMiB} MiB`,
  ];
  return odd.filter(Boolean).map((limit) => `A ${limit}. Check its unit, and that it has no thousands separator.`);
}
