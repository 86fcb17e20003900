import { MinHeap } from '../kit/index.ts';
import type { Network } from '../routing/network.ts';
import type { Partition } from '../routing/partition.ts';
import type { Instance } from './instance.ts';
import { RouteCosts } from './route-costs.ts';

export interface Pair {
  source: number;
  target: number;
  cost: number;
  distance: number;
}

/**
 * Raises `worst` to the greatest stretch from one source. Costs are lengths of real walks, so Dijkstra's algorithm can
 * start from them and visit only the nodes whose true distance is lower. It stops at the distance from which not even
 * the dearest route could beat `worst`.
 */
function worstFrom(network: Network, source: number, cost: Float64Array, distance: Float64Array, worst: Pair): void {
  const { size, start, target, arcWeight } = network;
  const heap = new MinHeap();
  let dearest = 0;
  for (let node = 0; node < size; node++) if (cost[node] > dearest) dearest = cost[node];
  let ratio = worst.cost / worst.distance;
  const relax = (node: number): void => {
    for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
      const through = distance[node] + arcWeight[arc];
      if (through >= distance[target[arc]] || through * ratio > dearest) continue;
      distance[target[arc]] = through;
      heap.push(through, target[arc]);
    }
  };
  distance.set(cost);
  for (let node = 0; node < size; node++)
    if (distance[node] === cost[node] && cost[node] * ratio <= dearest) relax(node);
  while (heap.size > 0 && heap.topKey() * ratio <= dearest) {
    const reached = heap.topKey();
    const node = heap.pop();
    if (reached > distance[node]) continue;
    if (cost[node] / reached > ratio) {
      ratio = cost[node] / reached;
      Object.assign(worst, { source, target: node, cost: cost[node], distance: reached });
    }
    relax(node);
  }
}

/** The pair with the greatest stretch, of every source and every node; null if no route is longer than it need be. */
export function worstPair({ network, sources }: Instance, partition: Partition): Pair | null {
  const routes = new RouteCosts(network, partition);
  const distance = new Float64Array(network.size);
  const worst = { source: -1, target: -1, cost: 1, distance: 1 };
  for (const source of sources) worstFrom(network, source, routes.from(source), distance, worst);
  return worst.source < 0 ? null : worst;
}

export function describePair(label: Int32Array, pair: Pair | null): string {
  if (!pair) return 'no stretch';
  const { source, target, cost, distance } = pair;
  const stretch = Number(((cost - distance) / distance).toPrecision(6));
  return `stretch ${stretch} from node ${label[source]} to node ${label[target]} (cost ${cost}, distance ${distance})`;
}
