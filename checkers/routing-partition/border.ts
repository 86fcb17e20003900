import type { Random } from '../kit/index.ts';
import { Departure } from '../routing/departure.ts';
import type { Subsets } from '../routing/subsets.ts';

/** What it costs, in mean edge weights, for `count` nodes to leave `home` for `destination`. */
export interface Tariff {
  charge(home: number, destination: number, count: number): number;
}

/** The one move of the search: a border node goes to the subset next door, with whatever hangs on it. */
export class Border {
  private readonly subsets: Subsets;
  private readonly random: Random;
  private readonly reach: number;
  private readonly departure: Departure;
  private readonly meanWeight: number;

  /** `reach` limits the search for what hangs on a node, in arcs. */
  constructor(subsets: Subsets, random: Random, reach: number) {
    const { weight } = subsets.network;
    this.subsets = subsets;
    this.random = random;
    this.reach = reach;
    this.departure = new Departure(subsets, random);
    this.meanWeight = weight.reduce((sum, each) => sum + each, 0) / weight.length;
  }

  /** Moves the node along a random edge if the free weight lost and the charge come to less than `allowance`. */
  tryMove(node: number, tariff: Tariff, allowance: number): void {
    const { departure } = this;
    const { subsetOf, network } = this.subsets;
    const { start, target } = network;
    const home = subsetOf[node];
    const destination = subsetOf[target[start[node] + this.random.below(start[node + 1] - start[node])]];
    if (destination === home) return;
    // Dependants seldom make a move better, so most moves fall here, before the search for them.
    if (this.lossAlone(node, destination) + tariff.charge(home, destination, 1) >= allowance) return;
    if (!departure.find(node, this.reach)) return;
    if (this.lossOfGroup(home, destination) + tariff.charge(home, destination, departure.size) >= allowance) return;
    departure.moveTo(destination);
  }

  private lossAlone(node: number, destination: number): number {
    const { subsetOf, network } = this.subsets;
    let loss = 0;
    for (let arc = network.start[node]; arc < network.start[node + 1]; arc++) {
      const subset = subsetOf[network.target[arc]];
      if (subset === destination) loss += network.arcWeight[arc];
      else if (subset === subsetOf[node]) loss -= network.arcWeight[arc];
    }
    return loss / this.meanWeight;
  }

  private lossOfGroup(home: number, destination: number): number {
    const { departure } = this;
    const { subsetOf, network } = this.subsets;
    let loss = 0;
    for (let index = 0; index < departure.size; index++) {
      const node = departure.group[index];
      for (let arc = network.start[node]; arc < network.start[node + 1]; arc++) {
        const next = network.target[arc];
        if (subsetOf[next] === destination) loss += network.arcWeight[arc];
        else if (subsetOf[next] === home && !departure.includes(next)) loss -= network.arcWeight[arc];
      }
    }
    return loss / this.meanWeight;
  }
}
