import type { Budget, Random } from '../kit/index.ts';
import { Departure } from '../routing/departure.ts';
import type { Network } from '../routing/network.ts';
import type { Partition } from '../routing/partition.ts';
import { Subsets } from '../routing/subsets.ts';

const REACH = 32;
const TRIES_BETWEEN_CLOCKS = 4096;
/** A chain is undone if this many tries for each node of a full subset have not ended it. */
const CHAIN_TRIES_PER_NODE = 8;
/** Temperatures, and the charge for each node of overflow, in mean edge weights. */
const FIRST_HEAT = 0.2;
const LAST_HEAT = 0.02;
const OVERFLOW_CHARGE = 0.25;

/**
 * Anneals the weight inside subsets by moving a border node, with whatever hangs on it, to the subset next door.
 * Full subsets would block nearly every move, so one may overflow. Moves are then drawn from the overfull subsets
 * alone, in a chain that ends when the overflow has found room. Between chains the partition is within its capacity.
 */
class Annealer {
  readonly subsets: Subsets;
  private readonly capacity: number;
  private readonly random: Random;
  private readonly departure: Departure;
  private readonly meanWeight: number;
  private readonly overfull: number[] = [];
  /** The moves of the current chain: a node, and the subset that it left. */
  private readonly trail: number[] = [];

  constructor(network: Network, partition: Partition, random: Random) {
    this.subsets = new Subsets(network, partition);
    this.capacity = this.subsets.largestSize();
    this.random = random;
    this.departure = new Departure(this.subsets, random);
    this.meanWeight = network.weight.reduce((sum, weight) => sum + weight, 0) / network.weight.length;
  }

  run(budget: Budget): void {
    const { size } = this.subsets.network;
    for (let progress = budget.progress(); progress < 1; progress = budget.progress()) {
      const heat = this.meanWeight * FIRST_HEAT * (LAST_HEAT / FIRST_HEAT) ** progress;
      // A run of consecutive nodes stays in the cache.
      let node = this.random.below(size);
      for (let tries = 0; tries < TRIES_BETWEEN_CLOCKS; node = (node + 1) % size) tries += this.runChain(node, heat);
    }
  }

  /** Returns the number of moves tried. */
  private runChain(first: number, heat: number): number {
    const { overfull, trail, subsets, capacity } = this;
    this.tryMove(first, heat);
    let tries = 1;
    while (overfull.length > 0 && tries < CHAIN_TRIES_PER_NODE * capacity) {
      const members = subsets.members[overfull[overfull.length - 1]];
      if (members.length > capacity) this.tryMove(members[this.random.below(members.length)], heat);
      else overfull.pop();
      tries++;
    }
    if (overfull.length > 0) {
      for (let at = trail.length - 2; at >= 0; at -= 2) subsets.move(trail[at], trail[at + 1]);
      overfull.length = 0;
    }
    if (trail.length > 0) trail.length = 0;
    return tries;
  }

  private tryMove(node: number, heat: number): void {
    const { random, departure } = this;
    const { subsetOf, members, network } = this.subsets;
    const { start, target } = network;
    const home = subsetOf[node];
    const destination = subsetOf[target[start[node] + random.below(start[node + 1] - start[node])]];
    if (destination === home || start[node + 1] - start[node] > REACH) return;
    const allowance = -heat * Math.log(1 - random.real());
    // Dependants only add to the weight, so most moves fall here, before the search for them.
    if (this.riseAlone(node, destination) + this.overflowCharge(home, destination, 1) > allowance) return;
    if (!departure.find(node, REACH)) return;
    if (this.riseOfGroup(home, destination) + this.overflowCharge(home, destination, departure.size) > allowance)
      return;
    for (let index = 0; index < departure.size; index++) this.trail.push(departure.group[index], home);
    departure.moveTo(destination);
    if (members[destination].length > this.capacity) this.overfull.push(destination);
  }

  private overflowCharge(home: number, destination: number, moved: number): number {
    const excess = this.subsets.members[home].length - this.capacity;
    const room = this.capacity - this.subsets.members[destination].length;
    const relieved = Math.max(0, Math.min(moved, excess));
    const caused = Math.max(0, Math.min(moved, moved - room));
    return OVERFLOW_CHARGE * this.meanWeight * (caused - relieved);
  }

  private riseAlone(node: number, destination: number): number {
    const { subsetOf, network } = this.subsets;
    let rise = 0;
    for (let arc = network.start[node]; arc < network.start[node + 1]; arc++) {
      const subset = subsetOf[network.target[arc]];
      if (subset === destination) rise += network.arcWeight[arc];
      else if (subset === subsetOf[node]) rise -= network.arcWeight[arc];
    }
    return rise;
  }

  private riseOfGroup(home: number, destination: number): number {
    const { departure } = this;
    const { subsetOf, network } = this.subsets;
    let rise = 0;
    for (let index = 0; index < departure.size; index++) {
      const node = departure.group[index];
      for (let arc = network.start[node]; arc < network.start[node + 1]; arc++) {
        const next = network.target[arc];
        if (subsetOf[next] === destination) rise += network.arcWeight[arc];
        else if (subsetOf[next] === home && !departure.includes(next)) rise -= network.arcWeight[arc];
      }
    }
    return rise;
  }
}

/** Raises the free weight without enlarging the table. */
export function raiseFreeWeight(network: Network, start: Partition, random: Random, budget: Budget): Partition {
  const annealer = new Annealer(network, start, random);
  if (annealer.subsets.count > 1) annealer.run(budget);
  return annealer.subsets.subsetOf;
}
