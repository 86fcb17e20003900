import type { Budget, Random } from '../kit/index.ts';
import { DeepTree } from './deep-tree.ts';
import type { Network } from './network.ts';
import { leastTableSize, type Partition, shapeOf } from './partition.ts';
import { Repacker } from './repacker.ts';
import { TreeCutter } from './tree-cut.ts';

/** The best cut of one deep spanning tree. */
export function cutDeepTree(network: Network, random: Random): Partition {
  const tree = new DeepTree(network, random);
  tree.span(Array.from({ length: network.size }, (_, node) => node));
  const cutter = new TreeCutter(tree);
  return cutter.cut(cutter.bestCapacity());
}

/**
 * Lowers the table size until it meets the bound or the budget ends. Each round asks for a smaller sum of count and
 * capacity, by a stride that doubles on success and halves on failure.
 */
export function shrinkTables(network: Network, start: Partition, random: Random, budget: Budget): Partition {
  const { size } = network;
  const repacker = new Repacker(network, random);
  const least = leastTableSize(size);
  let best = repacker.pack(start, budget.share(0.4));
  let shape = shapeOf(best);
  let stride = Math.ceil((shape.tableSize - least) / 4);
  let failures = 0;
  while (shape.tableSize > least && !budget.spent()) {
    const sum = Math.max(least, shape.tableSize - stride) + 1;
    // An even split of the sum leaves the most room, but hubs may forbid it: after a failure, try others as well.
    const spread = Math.min(failures, shape.largest / 10);
    const even = Math.max(shape.largest - stride, Math.min(shape.largest, Math.ceil(sum / 2)));
    const near = shape.largest - random.int(0, stride) + Math.round(spread * (2 * random.real() - 1));
    // Only this near to an even split is count × capacity at least N.
    const leeway = Math.sqrt((sum * sum) / 4 - size);
    const wanted = failures === 0 ? even : near;
    const capacity = Math.max(Math.ceil(sum / 2 - leeway), Math.min(Math.floor(sum / 2 + leeway), wanted));
    const count = sum - capacity;
    const patience = Math.ceil(count * (0.5 + failures / 4));
    const fitted = repacker.fit(best, count, capacity, patience, budget);
    if (fitted) [best, shape] = [fitted, shapeOf(fitted)];
    stride = fitted ? 2 * stride : Math.ceil(stride / 2);
    failures = fitted ? 0 : failures + 1;
  }
  return best;
}
