import { allDistances } from './all-distances.ts';
import { buildGraph } from './graph.ts';
import type { Random } from './random.ts';

/** A small weighted graph with no loops or parallel edges, and nodes from 0. It takes O(size²) memory. */
export class Network {
  readonly size: number;
  readonly directed: boolean;
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly lengths: number[] = [];
  private readonly edgeOfPair: Int32Array;

  constructor(size: number, directed = false) {
    this.size = size;
    this.directed = directed;
    this.edgeOfPair = new Int32Array(size * size).fill(-1);
  }

  get edgeCount(): number {
    return this.from.length;
  }

  /** The number of the edge, or -1 if there is none. */
  find(from: number, to: number): number {
    return this.edgeOfPair[from * this.size + to];
  }

  /** False, and no change, for a loop or for an edge that is there already. */
  add(from: number, to: number, length: number): boolean {
    if (from === to || this.find(from, to) >= 0) return false;
    this.edgeOfPair[from * this.size + to] = this.edgeCount;
    if (!this.directed) this.edgeOfPair[to * this.size + from] = this.edgeCount;
    this.from.push(from);
    this.to.push(to);
    this.lengths.push(length);
    return true;
  }

  /** Adds uniformly chosen edges until there are `edgeCount`, or the graph is complete. */
  fillRandomly(random: Random, edgeCount: number, length: (from: number, to: number) => number): void {
    const goal = Math.min(edgeCount, (this.size * (this.size - 1)) / (this.directed ? 1 : 2));
    while (this.edgeCount < goal) {
      const from = random.below(this.size);
      const to = random.below(this.size);
      this.add(from, to, length(from, to));
    }
  }

  /** A copy that hides how it was built: each node becomes `labels[node]`, and the edges are in random order. */
  relabelled(random: Random, labels: ArrayLike<number>): Network {
    const copy = new Network(this.size, this.directed);
    for (const edge of random.permutation(this.edgeCount)) {
      const from = labels[this.from[edge]];
      const to = labels[this.to[edge]];
      if (this.directed || random.chance(0.5)) copy.add(from, to, this.lengths[edge]);
      else copy.add(to, from, this.lengths[edge]);
    }
    return copy;
  }

  /** The shortest distances, at `from * size + to`; Infinity where there is no path. */
  distances(lengths: ArrayLike<number> = this.lengths): Float64Array {
    return allDistances(buildGraph(this.size, this.from, this.to, this.directed), lengths);
  }
}

/** A random relabelling of 0..size-1 in which 0 stays 0. */
export function labelsKeepingZero(random: Random, size: number): Int32Array {
  const labels = new Int32Array(size).map((_, node) => node);
  random.shuffle(labels.subarray(1));
  return labels;
}
