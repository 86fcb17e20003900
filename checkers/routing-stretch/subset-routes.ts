import type { Network } from '../routing/network.ts';
import { BucketQueue } from './bucket-queue.ts';
import { TieBreak } from './tie-break.ts';

/** The numbers that describe one link of the compressed graph: the subset it leads to, its weight, and its edge. */
export const LINK_FIELDS = 3;

/** The links that leave subset `s` fill `links` from `first[s]` up to `end[s]`. */
export interface CompressedGraph {
  first: Int32Array;
  end: Int32Array;
  links: Int32Array;
}

/** Dijkstra's algorithm on the compressed graph, with ties settled as the statement says. Each run overwrites the last. */
export class SubsetRoutes {
  /** The subsets as they were settled, so each comes after the one that it is entered from. */
  readonly order: Int32Array;
  /** The edge by which each subset but the first is entered. */
  readonly entryEdge: Int32Array;
  private readonly distance: Float64Array;
  private readonly ties: TieBreak;
  private readonly queue: BucketQueue;

  constructor(network: Network, subsets: number) {
    this.queue = new BucketQueue(network);
    this.order = new Int32Array(subsets);
    this.distance = new Float64Array(subsets);
    this.ties = new TieBreak(subsets);
    this.entryEdge = this.ties.lastEdge;
  }

  /** Subsets are numbered below `subsets`. Returns the length of `order`. */
  from({ first, end, links }: CompressedGraph, origin: number, subsets: number): number {
    const { order, distance, ties, queue } = this;
    distance.fill(Number.POSITIVE_INFINITY, 0, subsets);
    distance[origin] = 0;
    ties.startAt(origin);
    queue.start(0, origin);
    let settled = 0;
    while (queue.size > 0) {
      const subset = queue.pop();
      const reached = distance[subset];
      if (!queue.isCurrent(reached)) continue;
      order[settled++] = subset;
      for (let link = first[subset], last = end[subset]; link < last; link += LINK_FIELDS) {
        const next = links[link];
        const through = reached + links[link + 1];
        if (through > distance[next]) continue;
        const edge = links[link + 2];
        if (through < distance[next]) {
          distance[next] = through;
          ties.choose(next, subset, edge);
          queue.push(through, next);
        } else ties.challenge(next, subset, edge);
      }
    }
    return settled;
  }
}
