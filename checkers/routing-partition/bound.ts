import type { Reader } from '../kit/index.ts';
import { readNetwork } from '../routing/network.ts';
import { UNITS_PER_POINT } from './score.ts';

/** An upper bound. With p subsets, one has ⌈N/p⌉ nodes or more, and N - p edges or more are not free. */
export default function bound(input: Reader): number {
  const { size, weight } = readNetwork(input);
  const lightestFirst = weight.toSorted();
  let free = weight.reduce((sum, each) => sum + each, 0);
  let best = 0;
  for (let count = size; count >= 1; count--) {
    if (count < size) free -= lightestFirst[size - count - 1];
    best = Math.max(best, (size - (count + Math.ceil(size / count) - 1)) * UNITS_PER_POINT + free);
  }
  return best / UNITS_PER_POINT;
}
