import type { Network } from './network.ts';
import type { Partition } from './partition.ts';

/** A partition that a search can change a node at a time. Its callers keep the subsets connected. */
export class Subsets {
  readonly network: Network;
  readonly subsetOf: Partition;
  /** A subset that has lost all its members stays here, empty, until `open` hands it out again. */
  readonly members: number[][] = [];
  /** Where each node is in its list of members. */
  readonly position: Int32Array;
  /** The number of subsets that are not empty. */
  count = 0;

  /** The subsets are numbered afresh, from 0. */
  constructor(network: Network, partition: Partition) {
    this.network = network;
    this.subsetOf = new Int32Array(network.size);
    this.position = new Int32Array(network.size);
    const renamed = new Int32Array(network.size).fill(-1);
    for (let node = 0; node < network.size; node++) {
      if (renamed[partition[node]] < 0) renamed[partition[node]] = this.members.push([]) - 1;
      this.add(node, renamed[partition[node]]);
    }
  }

  /** An empty subset. */
  open(): number {
    const empty = this.members.findIndex((members) => members.length === 0);
    return empty >= 0 ? empty : this.members.push([]) - 1;
  }

  move(node: number, subset: number): void {
    const members = this.members[this.subsetOf[node]];
    const last = members[members.length - 1];
    members[this.position[node]] = last;
    this.position[last] = this.position[node];
    members.pop();
    if (members.length === 0) this.count--;
    this.add(node, subset);
  }

  merge(subset: number, into: number): void {
    for (const node of this.members[subset].slice()) this.move(node, into);
  }

  largestSize(): number {
    return this.members.reduce((largest, members) => Math.max(largest, members.length), 0);
  }

  /** The subsets with more than `capacity` members. */
  overfull(capacity: number): number[] {
    const found: number[] = [];
    this.members.forEach((members, subset) => {
      if (members.length > capacity) found.push(subset);
    });
    return found;
  }

  /** Of the subsets next to this one, the one with the lowest `rank`; -1 if there is none. */
  bestNeighbour(subset: number, rank: (neighbour: number) => number): number {
    const { start, target } = this.network;
    const seen = new Uint8Array(this.members.length);
    seen[subset] = 1;
    let best = -1;
    let bestRank = Number.POSITIVE_INFINITY;
    for (const node of this.members[subset]) {
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const neighbour = this.subsetOf[target[arc]];
        if (seen[neighbour]) continue;
        seen[neighbour] = 1;
        const value = rank(neighbour);
        if (value >= bestRank) continue;
        best = neighbour;
        bestRank = value;
      }
    }
    return best;
  }

  private add(node: number, subset: number): void {
    this.subsetOf[node] = subset;
    this.position[node] = this.members[subset].push(node) - 1;
    if (this.position[node] === 0) this.count++;
  }
}
