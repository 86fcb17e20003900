import type { Network } from '../routing/network.ts';
import type { Partition } from '../routing/partition.ts';
import { Subsets } from '../routing/subsets.ts';
import { BucketQueue } from './bucket-queue.ts';
import { CompressedNetwork } from './compressed.ts';
import { SubsetRoutes } from './subset-routes.ts';

const EDGE_FIELDS = 4;

/**
 * The statement's cost(u, v) from one source to every node, in O(M log N). Its recursion comes to this: the route to a
 * subset is the shortest compressed path that wins the tie-break, joined up by shortest paths inside the subsets.
 */
export class RouteCosts {
  readonly cost: Float64Array;
  /** The node before each on its route; -1 at the source. */
  readonly previous: Int32Array;
  private readonly subsets: Subsets;
  private readonly compressed: CompressedNetwork;
  private readonly routes: SubsetRoutes;
  /** Each edge's two ends, its weight and the subset of its second end, side by side: one fetch from memory. */
  private readonly edges: Int32Array;
  private readonly isAlone: Uint8Array;
  private readonly queue: BucketQueue;

  constructor(network: Network, partition: Partition) {
    this.cost = new Float64Array(network.size);
    this.previous = new Int32Array(network.size);
    this.subsets = new Subsets(network, partition);
    this.compressed = new CompressedNetwork(this.subsets, this.subsets.count);
    this.routes = new SubsetRoutes(network, this.subsets.count);
    this.queue = new BucketQueue(network);
    const { from, to, weight } = network;
    this.edges = new Int32Array(EDGE_FIELDS * from.length);
    for (let edge = 0; edge < from.length; edge++) {
      this.edges.set([from[edge], to[edge], weight[edge], this.subsets.subsetOf[to[edge]]], EDGE_FIELDS * edge);
    }
    this.isAlone = Uint8Array.from(this.subsets.members, (members) => Number(members.length === 1));
  }

  /** Returns `cost`, which the next call overwrites. */
  from(source: number): Float64Array {
    const { cost, previous, routes, isAlone, edges } = this;
    const { subsetOf } = this.subsets;
    const count = routes.from(this.compressed, subsetOf[source], isAlone.length);
    cost.fill(Number.POSITIVE_INFINITY);
    cost[source] = 0;
    previous[source] = -1;
    this.spreadFrom(source);
    for (let index = 1; index < count; index++) {
      const subset = routes.order[index];
      const at = EDGE_FIELDS * routes.entryEdge[subset];
      const side = Number(edges[at + 3] === subset);
      const entry = edges[at + side];
      previous[entry] = edges[at + 1 - side];
      cost[entry] = cost[edges[at + 1 - side]] + edges[at + 2];
      if (!isAlone[subset]) this.spreadFrom(entry);
    }
    return cost;
  }

  /** Dijkstra's algorithm inside the subset of `entry`. */
  private spreadFrom(entry: number): void {
    const { cost, previous, queue } = this;
    const { subsetOf, network } = this.subsets;
    const { start, target, arcWeight } = network;
    const subset = subsetOf[entry];
    queue.start(cost[entry], entry);
    while (queue.size > 0) {
      const node = queue.pop();
      const reached = cost[node];
      if (!queue.isCurrent(reached)) continue;
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
        const next = target[arc];
        if (reached + arcWeight[arc] >= cost[next] || subsetOf[next] !== subset) continue;
        cost[next] = reached + arcWeight[arc];
        previous[next] = node;
        queue.push(cost[next], next);
      }
    }
  }
}

/** With the whole network as one subset, the cost of a route is the true distance. */
export function trueDistances(network: Network): RouteCosts {
  return new RouteCosts(network, new Int32Array(network.size));
}

/** The nodes from `target` back to the source that `previous` leads to. */
export function pathBack(previous: Int32Array, target: number): number[] {
  const path: number[] = [];
  for (let node = target; node >= 0; node = previous[node]) path.push(node);
  return path;
}
