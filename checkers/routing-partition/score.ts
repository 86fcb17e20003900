import type { Network } from '../routing/network.ts';
import { freeWeight, type Partition, shapeOf } from '../routing/partition.ts';

export const UNITS_PER_POINT = 1e9;

/** The score in billionths: a whole number of about 1e14 at most, which a double holds exactly. */
export function scoreUnits(network: Network, partition: Partition): number {
  return (network.size - shapeOf(partition).tableSize) * UNITS_PER_POINT + freeWeight(network, partition);
}
