import type { Budget, Random } from '../kit/index.ts';
import { Departure } from '../routing/departure.ts';
import type { Subsets } from '../routing/subsets.ts';

const REACH = 120;
/** What a subset's price rises by each time that it passes overflow on, on the scale of the costs. */
const PRICE_STEP = 0.1;

/** The harm of moving a node to another subset, where 1 is a typical harm. */
export type MoveCost = (node: number, subset: number) => number;

/**
 * Brings every subset within a capacity by moving border nodes, and says whether it got there. It works like an
 * auction: a full subset grows dearer each time that it must pass nodes on, so the overflow runs down to free room.
 */
export function drain(subsets: Subsets, capacity: number, cost: MoveCost, random: Random, budget: Budget): boolean {
  const { members, subsetOf } = subsets;
  const { start, target } = subsets.network;
  const departure = new Departure(subsets, random);
  const price = new Float64Array(members.length);
  const overfull = subsets.overfull(capacity);
  while (overfull.length > 0) {
    if (budget.spent()) return false;
    const index = random.below(overfull.length);
    const subset = overfull[index];
    const excess = members[subset].length - capacity;
    let best: { group: Int32Array; destination: number } | null = null;
    let bestCost = Number.POSITIVE_INFINITY;
    for (const node of members[subset]) {
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const destination = subsetOf[target[arc]];
        if (destination === subset || price[destination] >= bestCost + 1) continue;
        const alone = cost(node, destination) + price[destination];
        if (alone >= bestCost || !departure.find(node, REACH)) continue;
        const newOverflow = departure.size - Math.max(excess, capacity - members[destination].length);
        const total = alone + Math.max(0, newOverflow) * (1 + price[destination]);
        if (total >= bestCost) continue;
        best = { group: departure.group.slice(0, departure.size), destination };
        bestCost = total;
      }
    }
    price[subset] += PRICE_STEP;
    if (!best) continue;
    const hadRoom = members[best.destination].length <= capacity;
    for (const node of best.group) subsets.move(node, best.destination);
    if (members[subset].length <= capacity) overfull.splice(index, 1);
    if (hadRoom && members[best.destination].length > capacity) overfull.push(best.destination);
  }
  return true;
}
