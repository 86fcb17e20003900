import type { Budget, Random } from '../kit/index.ts';
import type { Subsets } from '../routing/subsets.ts';
import { drain } from './drain.ts';
import type { Origin } from './evaluator.ts';

/** Some room is left for the search, whose moves would otherwise all enlarge the table. */
const CAPACITY_OVER_MEAN = 1.1;

/** Evens out the sizes of cells. A node moves more readily the more neighbours it joins, and hardly at all near a source. */
export function balance(subsets: Subsets, origins: readonly Origin[], random: Random, budget: Budget): void {
  const { subsetOf, members, network } = subsets;
  const reluctance = new Float64Array(network.size);
  for (const { node: source, distance } of origins) {
    const own = members[subsetOf[source]];
    const radius = own.reduce((far, node) => Math.max(far, distance[node]), 0);
    for (const node of own) reluctance[node] = 3 * ((radius + 1) / (distance[node] + 1) - 1);
  }
  const cost = (node: number, destination: number): number => {
    let neighboursLost = 0;
    for (let arc = network.start[node]; arc < network.start[node + 1]; arc++) {
      const subset = subsetOf[network.target[arc]];
      neighboursLost += Number(subset === subsetOf[node]) - Number(subset === destination);
    }
    return neighboursLost / 4 + reluctance[node];
  };
  // In steps, so that whatever is reached when the budget ends is a gain.
  const goal = Math.ceil((CAPACITY_OVER_MEAN * network.size) / subsets.count);
  for (let capacity = subsets.largestSize(); capacity > goal; ) {
    capacity = Math.floor(goal + 0.7 * (capacity - goal));
    if (!drain(subsets, capacity, cost, random, budget)) return;
  }
}
