import type { Budget, Random } from '../kit/index.ts';
import { DeepTree } from '../routing/deep-tree.ts';
import type { Subsets } from '../routing/subsets.ts';
import { Border, type Tariff } from './border.ts';

const REACH = 200;
/** Heights are in mean edge weights. */
const FLOOR = 0.5;
const CLIMB = 1;
const SPLIT_TRIES = 12;

/**
 * Brings every subset within a capacity, in the manner of push and relabel. An overfull subset pushes border nodes to
 * neighbours that are lower or have room, and climbs if it can push none. One that climbs past a ceiling is taken to be
 * behind a bottleneck, and is split in two.
 */
export class Drain implements Tariff {
  private readonly subsets: Subsets;
  private readonly capacity: number;
  private readonly random: Random;
  private readonly border: Border;
  private readonly tree: DeepTree;
  private readonly height: Float64Array;

  constructor(subsets: Subsets, capacity: number, random: Random) {
    this.subsets = subsets;
    this.capacity = capacity;
    this.random = random;
    this.border = new Border(subsets, random, REACH);
    this.tree = new DeepTree(subsets.network, random);
    this.height = new Float64Array(subsets.network.size);
  }

  /** If the budget ends first, subsets are left overfull, but connected. */
  run(ceiling: number, budget: Budget): void {
    const { subsets, capacity, height } = this;
    height.fill(FLOOR);
    while (subsets.count * capacity < subsets.network.size) this.split(this.random.pick(subsets.overfull(capacity)));
    for (let overfull = subsets.overfull(capacity); overfull.length > 0; overfull = subsets.overfull(capacity)) {
      for (const subset of overfull) {
        if (budget.spent()) return;
        if (!this.push(subset)) height[subset] += CLIMB;
        if (height[subset] <= ceiling) continue;
        this.split(subset);
        height[subset] = ceiling / 2;
      }
    }
  }

  /** Each node of overflow costs the height of the subset that holds it. */
  charge(home: number, destination: number, count: number): number {
    const { members } = this.subsets;
    const relieved = Math.min(count, members[home].length - this.capacity);
    const caused = Math.max(0, count - Math.max(0, this.capacity - members[destination].length));
    if (caused > 0 && this.height[destination] >= this.height[home]) return Number.POSITIVE_INFINITY;
    return this.height[destination] * caused - this.height[home] * relieved;
  }

  /** Offers each member once, while there is overflow. False if none went. */
  private push(subset: number): boolean {
    const members = this.subsets.members[subset];
    const before = members.length;
    for (let left = before, at = this.random.below(before); left > 0 && members.length > this.capacity; left--) {
      if (++at >= members.length) at = 0;
      this.border.tryMove(members[at], this, 0);
    }
    return members.length < before;
  }

  /** Takes the most even cut of a few spanning trees. */
  private split(subset: number): void {
    const { subsets, tree } = this;
    const { order, below } = tree;
    const members = subsets.members[subset];
    let piece = order.slice(0, 0);
    const smallerSide = (size: number): number => Math.min(size, members.length - size);
    for (let tries = 0; tries < SPLIT_TRIES; tries++) {
      tree.span(members);
      let cut = 0;
      for (let index = 1; index < members.length; index++) {
        if (smallerSide(below[order[index]]) > smallerSide(below[order[cut]])) cut = index;
      }
      if (smallerSide(below[order[cut]]) > smallerSide(piece.length)) piece = order.slice(cut, cut + below[order[cut]]);
    }
    const opened = subsets.open();
    for (const node of piece) subsets.move(node, opened);
  }
}
