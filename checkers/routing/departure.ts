import type { Random } from '../kit/index.ts';
import type { Subsets } from './subsets.ts';

/**
 * Finds what must leave a subset with a node for the rest to stay connected. One of the node's neighbours stands for
 * the rest. A search from each other neighbour either meets that side, or runs out and so has found a dependent piece.
 */
export class Departure {
  /** The first `size` entries are the node and its dependants. */
  readonly group: Int32Array;
  size = 0;
  private readonly subsets: Subsets;
  private readonly random: Random;
  /** Each search marks with a number of its own, and marks below `firstMark` are stale. */
  private readonly marks: Int32Array;
  private mark = 0;
  private firstMark = 0;

  constructor(subsets: Subsets, random: Random) {
    this.subsets = subsets;
    this.random = random;
    this.group = new Int32Array(subsets.network.size);
    this.marks = new Int32Array(subsets.network.size);
  }

  /** False if the node is alone, or if searches of about `reach` arcs each cannot tell. */
  find(node: number, reach: number): boolean {
    const { subsetOf, network } = this.subsets;
    const { start, target } = network;
    const degree = start[node + 1] - start[node];
    if (degree > reach) return false;
    this.firstMark = ++this.mark;
    this.marks[node] = this.firstMark;
    this.group[0] = node;
    this.size = 1;
    let anchor = -1;
    let explored = false;
    for (let step = 0, offset = this.random.below(degree); step < degree; step++) {
      const next = target[start[node] + ((step + offset) % degree)];
      if (subsetOf[next] !== subsetOf[node]) continue;
      if (anchor < 0) {
        anchor = next;
        continue;
      }
      if (!explored) this.search(anchor, reach, false);
      explored = true;
      if (this.marks[next] < this.firstMark && !this.search(next, reach, true)) return false;
    }
    return anchor >= 0;
  }

  /** Whether a node is in the group last found. */
  includes(node: number): boolean {
    return this.marks[node] === this.firstMark;
  }

  moveTo(subset: number): void {
    for (let index = 0; index < this.size; index++) this.subsets.move(this.group[index], subset);
  }

  /** Breadth first, with the space after the group as its queue. False if it is cut short. */
  private search(root: number, reach: number, mayDepend: boolean): boolean {
    const { group, marks, firstMark } = this;
    const { subsetOf, network } = this.subsets;
    const { start, target } = network;
    const subset = subsetOf[root];
    const mark = ++this.mark;
    let tail = this.size;
    group[tail++] = root;
    marks[root] = mark;
    for (let head = this.size, left = reach; head < tail; head++) {
      for (let arc = start[group[head]], end = start[group[head] + 1]; arc < end; arc++) {
        if (left-- === 0) return false;
        const next = target[arc];
        if (subsetOf[next] !== subset || marks[next] === mark || marks[next] === firstMark) continue;
        if (marks[next] > firstMark) return true;
        marks[next] = mark;
        group[tail++] = next;
      }
    }
    if (mayDepend) while (this.size < tail) marks[group[this.size++]] = firstMark;
    return true;
  }
}
