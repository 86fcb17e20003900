import { Annealing, type Budget, type Random } from '../kit/index.ts';
import type { Network } from '../routing/network.ts';
import type { Partition } from '../routing/partition.ts';
import { Subsets } from '../routing/subsets.ts';
import { Border, type Tariff } from './border.ts';
import { Drain } from './drain.ts';

const REACH = 32;
/** Temperatures and stiffnesses are in mean edge weights. */
const COOLING = { hot: 0.5, cold: 0.05, maxBatches: Number.POSITIVE_INFINITY };
const FIRST_STIFFNESS = 0.01;
const LAST_STIFFNESS = 0.5;
const PRICE_RATE = 0.1;
const ANNEALING_SHARE = 0.65;

/**
 * A soft capacity, as an augmented Lagrangian: a hard one would block nearly every move between full subsets. A place
 * in a subset costs its price, and `stiffness` more for each node of overflow. Prices rise where overflow lasts.
 */
class Rents implements Tariff {
  stiffness = FIRST_STIFFNESS;
  private readonly members: number[][];
  private readonly capacity: number;
  private readonly price: Float64Array;

  constructor({ members }: Subsets, capacity: number) {
    this.members = members;
    this.capacity = capacity;
    this.price = new Float64Array(members.length);
  }

  charge(home: number, destination: number, count: number): number {
    return this.rent(home, -count) - this.rent(home, 0) + this.rent(destination, count) - this.rent(destination, 0);
  }

  adjustPrices(): void {
    const { members, price } = this;
    for (let subset = 0; subset < price.length; subset++) {
      price[subset] = Math.max(
        0,
        price[subset] + PRICE_RATE * this.stiffness * (members[subset].length - this.capacity),
      );
    }
  }

  private rent(subset: number, added: number): number {
    const overflow = this.members[subset].length + added - this.capacity;
    const marginal = Math.max(0, this.price[subset] + this.stiffness * overflow);
    return (marginal * marginal) / (2 * this.stiffness);
  }
}

/** Anneals the free weight in sweeps over all nodes, and drains the overflow. If that fails, the table is left larger. */
export function raiseFreeWeight(network: Network, start: Partition, random: Random, budget: Budget): Partition {
  const subsets = new Subsets(network, start);
  if (subsets.count === 1) return start;
  const capacity = subsets.largestSize();
  const border = new Border(subsets, random, REACH);
  const rents = new Rents(subsets, capacity);
  const annealing = new Annealing(budget.share(ANNEALING_SHARE), random, COOLING);
  while (annealing.nextBatch()) {
    rents.stiffness = FIRST_STIFFNESS * (LAST_STIFFNESS / FIRST_STIFFNESS) ** annealing.progress;
    for (let node = 0; node < network.size; node++) border.tryMove(node, rents, annealing.allowance());
    rents.adjustPrices();
  }
  new Drain(subsets, capacity, random).run(Number.POSITIVE_INFINITY, budget);
  return subsets.subsetOf;
}
