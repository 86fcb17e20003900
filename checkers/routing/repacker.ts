import type { Budget, Random } from '../kit/index.ts';
import { DeepTree } from './deep-tree.ts';
import type { Network } from './network.ts';
import type { Partition } from './partition.ts';
import { Subsets } from './subsets.ts';

/** How often a split that adds to the overflow is kept, to get out of a corner. */
const UPHILL_CHANCE = 0.02;

/**
 * Fits a partition to a given number of subsets and a capacity. An overfull subset is merged with a neighbour, and the
 * union is split again along a fresh spanning tree. So the overflow wanders, by the least visited way, until it finds room.
 */
export class Repacker {
  private readonly network: Network;
  private readonly random: Random;
  private readonly tree: DeepTree;

  constructor(network: Network, random: Random) {
    this.network = network;
    this.random = random;
    this.tree = new DeepTree(network, random);
  }

  /** Null if the budget ends first, or if `patience` splits in a row bring the overflow no lower. */
  fit(partition: Partition, count: number, capacity: number, patience: number, budget: Budget): Partition | null {
    const subsets = new Subsets(this.network, partition);
    const { members } = subsets;
    while (subsets.count > count) this.mergeSmallest(subsets);
    const visited = new Int32Array(Math.max(count, members.length));
    const overflowOf = (size: number, rest: number): number =>
      Math.max(0, size - capacity) + Math.max(0, rest - capacity);
    let lowest = Number.POSITIVE_INFINITY;
    for (let step = 1, lastGain = 0; step - lastGain <= patience && !budget.spent(); step++) {
      const overfull = subsets.overfull(capacity);
      if (overfull.length === 0) return subsets.subsetOf;
      const overflow = overfull.reduce((sum, subset) => sum + members[subset].length - capacity, 0);
      if (overflow < lowest) [lowest, lastGain] = [overflow, step];
      const subset = this.random.pick(overfull);
      const rank = (other: number): number =>
        visited[other] + this.random.real() - count * Math.sign(capacity - members[other].length);
      // Subsets to spare go to the overflow that no neighbour takes.
      const stuck = subsets.count < count && (step - lastGain > overfull.length || subsets.count === 1);
      const other = stuck ? subsets.open() : subsets.bestNeighbour(subset, rank);
      if (other < 0) return null;
      visited[subset] = visited[other] = step;
      this.split(subsets, subset, other, overflowOf);
    }
    return null;
  }

  /**
   * Lowers the count under a fixed capacity, as in bin packing: of two neighbours, one is filled as far as it will go,
   * so that room gathers in a few subsets, which then merge. It suits networks with bottlenecks, where `fit` often fails.
   */
  pack(partition: Partition, budget: Budget): Partition {
    const subsets = new Subsets(this.network, partition);
    const { members } = subsets;
    const capacity = subsets.largestSize();
    const smallerOf = (size: number, rest: number): number =>
      Math.max(size, rest) > capacity ? Number.POSITIVE_INFINITY : Math.min(size, rest);
    while (subsets.count > Math.ceil(this.network.size / capacity) && !budget.spent()) {
      const subset = this.random.below(members.length);
      const size = members[subset].length;
      if (size === 0 || !this.random.chance(1.05 - size / capacity)) continue;
      const other = subsets.bestNeighbour(subset, (next) => members[next].length + capacity * this.random.real());
      if (size + members[other].length <= capacity) subsets.merge(subset, other);
      else this.split(subsets, subset, other, smallerOf);
    }
    return subsets.subsetOf;
  }

  private mergeSmallest(subsets: Subsets): void {
    const sizeOf = (subset: number): number => subsets.members[subset].length || Number.POSITIVE_INFINITY;
    let smallest = 0;
    let smallestSize = Number.POSITIVE_INFINITY;
    for (let subset = 0; subset < subsets.members.length; subset++) {
      const size = sizeOf(subset) * (1 + this.random.real());
      if (size < smallestSize) [smallest, smallestSize] = [subset, size];
    }
    subsets.merge(smallest, subsets.bestNeighbour(smallest, sizeOf));
  }

  /** Splits the union of two subsets afresh, where `cost` of one side's size is least, if that is no worse than now. */
  private split(subsets: Subsets, subset: number, other: number, cost: (size: number, rest: number) => number): void {
    const { members, subsetOf } = subsets;
    const { order, below } = this.tree;
    const nodes = members[subset].concat(members[other]);
    this.tree.span(nodes);
    let cut = 0;
    let cutRank = Number.POSITIVE_INFINITY;
    for (let index = 1; index < nodes.length; index++) {
      const value = cost(below[order[index]], nodes.length - below[order[index]]);
      if (value > cutRank) continue;
      const rank = value + this.random.real();
      if (rank < cutRank) [cut, cutRank] = [index, rank];
    }
    if (cut === 0) return;
    const cutSize = below[order[cut]];
    const rise = cost(cutSize, nodes.length - cutSize) - cost(members[subset].length, members[other].length);
    if (rise > 0 && !this.random.chance(UPHILL_CHANCE / rise)) return;
    // Each side keeps the name under which it was mostly known, so that the record of visits keeps its meaning.
    let kept = 0;
    for (let index = cut; index < cut + cutSize; index++) if (subsetOf[order[index]] === subset) kept++;
    const cutStays = kept * nodes.length > cutSize * members[subset].length;
    for (let index = 0; index < nodes.length; index++) {
      const side = (index >= cut && index < cut + cutSize) === cutStays ? subset : other;
      if (subsetOf[order[index]] !== side) subsets.move(order[index], side);
    }
  }
}
