import type { Budget, Random } from '../kit/index.ts';
import type { Network } from '../routing/network.ts';
import { leastTableSize, type Partition, shapeOf } from '../routing/partition.ts';
import { Subsets } from '../routing/subsets.ts';
import { Drain } from './drain.ts';

const BOTTLENECK_FACTOR = 1.7;
const JITTER = 3;
/** The share that a round dissolves of the subsets that a perfect packing would not need. */
const MERGE_SHARE = 0.25;
/** A capacity is given up after this many rounds without a gain. */
const PATIENCE = 5;
const SIZE_NOISE = 0.6;
const CEILING = 8;

/** Merges the subsets that are smallest, give or take some noise, each into its smallest neighbour, until `count` remain. */
function mergeDownTo(subsets: Subsets, count: number, random: Random): void {
  const { members } = subsets;
  const rank = members.map((nodes) => nodes.length * (1 + SIZE_NOISE * random.real()));
  const smallestFirst = [...members.keys()]
    .filter((subset) => members[subset].length > 0)
    .sort((a, b) => rank[a] - rank[b]);
  for (const subset of smallestFirst.slice(0, Math.max(0, subsets.count - count))) {
    const neighbour = subsets.bestNeighbour(subset, (other) => members[other].length);
    subsets.merge(subset, neighbour);
  }
}

/**
 * Ruin and repair at one capacity. A round dissolves the smallest subsets and drains the overflow, which opens subsets
 * again only where they are needed. Returns the round with the smallest table.
 */
function repack(network: Network, start: Partition, capacity: number, random: Random, budget: Budget): Partition {
  const subsets = new Subsets(network, start);
  const drain = new Drain(subsets, capacity, random);
  const needed = Math.ceil(network.size / capacity);
  let best = start;
  let lowest = Number.POSITIVE_INFINITY;
  for (let idle = 0; idle < PATIENCE && lowest >= needed + capacity && !budget.spent(); idle++) {
    const spare = subsets.count - needed;
    mergeDownTo(subsets, subsets.count - Math.ceil(MERGE_SHARE * spare), random);
    drain.run(CEILING, budget);
    const tableSize = subsets.count + subsets.largestSize() - 1;
    if (tableSize < lowest) [best, lowest, idle] = [subsets.subsetOf.slice(), tableSize, -1];
  }
  return best;
}

/** Lowers the table size by repacking at one capacity after another, until it meets the bound or the budget ends. */
export function tighten(network: Network, start: Partition, random: Random, budget: Budget): Partition {
  const least = leastTableSize(network.size);
  let best = start;
  let shape = shapeOf(start);
  const done = (): boolean => shape.tableSize === least || budget.spent();
  const tryCapacity = (capacity: number): void => {
    if (done()) return;
    const repacked = repack(network, best, Math.max(1, Math.round(capacity)), random, budget);
    const reached = shapeOf(repacked);
    if (reached.tableSize <= shape.tableSize) [best, shape] = [repacked, reached];
  };

  // An even split of count and capacity suits most networks. A start far from the bound tells of bottlenecks, which
  // favour larger subsets. So may a hub, which the start's own capacity allows for.
  const { largest, tableSize } = shape;
  const guess = Math.min(tableSize, least / 2 + (BOTTLENECK_FACTOR * (tableSize - least) ** 2) / least);
  tryCapacity(guess);
  if (largest > guess) tryCapacity(largest);
  while (!done()) {
    // A perfect packing is bettered only by a more even split.
    const perfect = (shape.count - 1) * shape.largest < network.size;
    const stride = perfect ? (shape.count - shape.largest) / 6 : 0;
    tryCapacity(shape.largest + stride + random.int(-JITTER, JITTER));
  }
  return best;
}
