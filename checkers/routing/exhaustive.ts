import { DisjointSets } from '../kit/index.ts';
import type { Network } from './network.ts';
import type { Partition } from './partition.ts';

/** Eight nodes can be divided in 4140 ways. */
export const EXHAUSTIVE_NODES = 8;

/** The partition of a tiny network that loses least, by trying them all. */
export function bestOfAll({ size, from, to }: Network, lossOf: (partition: Partition) => number): Partition {
  const partition = new Int32Array(size);
  let best = { partition, loss: Number.POSITIVE_INFINITY };
  const consider = (subsets: number): void => {
    const pieces = new DisjointSets(size);
    for (let edge = 0; edge < from.length; edge++) {
      if (partition[from[edge]] === partition[to[edge]]) pieces.union(from[edge], to[edge]);
    }
    if (pieces.count > subsets) return;
    const loss = lossOf(partition);
    if (loss < best.loss) best = { partition: partition.slice(), loss };
  };
  // Each node joins a subset of the earlier ones, or opens the next.
  const place = (node: number, subsets: number): void => {
    for (let subset = 0; subset <= subsets; subset++) {
      partition[node] = subset;
      if (node + 1 < size) place(node + 1, Math.max(subsets, subset + 1));
      else consider(Math.max(subsets, subset + 1));
    }
  };
  place(0, 0);
  return best.partition;
}
