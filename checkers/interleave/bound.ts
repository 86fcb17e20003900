import type { Reader } from '../kit/index.ts';
import { DIGITS, readInstance } from './instance.ts';

/**
 * A lower bound on the cost. A step of d crosses d of the nine gaps between digits and costs at least d, and the
 * interleaving crosses each gap at least as often as any one string does.
 */
export default function bound(input: Reader): number {
  const { count, start, digits } = readInstance(input);
  let total = 0;
  for (let gap = 1; gap < DIGITS; gap++) {
    let most = 0;
    for (let string = 0; string < count; string++) {
      let crossings = 0;
      for (let at = start[string] + 1; at < start[string + 1]; at++) {
        if (digits[at - 1] < gap !== digits[at] < gap) crossings++;
      }
      most = Math.max(most, crossings);
    }
    total += most;
  }
  return total;
}
