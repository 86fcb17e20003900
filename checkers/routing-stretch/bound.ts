import type { Reader } from '../kit/index.ts';
import { readNetwork } from '../routing/network.ts';
import { leastTableSize } from '../routing/partition.ts';

/** An upper bound: the smallest table that N nodes can have, and no stretch. */
export default function bound(input: Reader): number {
  const { size } = readNetwork(input);
  return size - leastTableSize(size);
}
