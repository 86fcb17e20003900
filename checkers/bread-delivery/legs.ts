import { buildGraph, type Graph } from '../kit/index.ts';
import { type City, MAX_STEPS } from './instance.ts';

/** A cost is `time * TICK + steps`, so ties in time go to fewer steps. No route of 300 legs has TICK steps. */
const TICK = 2 ** 17;

/**
 * The cheapest way between each pair of stores. A plan is then a list of distinct stores, and its drive may pass
 * others. One more, imaginary, store ends every plan: it is free to reach and cannot be left.
 */
export class Legs {
  /** The number of stores, with the imaginary one. */
  readonly size: number;
  readonly end: number;
  /** At `from * size + to`; Infinity where the leg alone would take too long. */
  readonly cost: Float64Array;
  /** The streets that no detour beats. */
  readonly useful: Graph;
  /** Costs below this are in time. */
  readonly limit: number;

  constructor({ streets, closingTime }: City) {
    this.end = streets.size;
    this.size = streets.size + 1;
    this.limit = (closingTime + 1) * TICK;
    const streetCosts = streets.lengths.map((time) => time * TICK + 1);
    const between = streets.distances(streetCosts);
    this.cost = new Float64Array(this.size * this.size).fill(Number.POSITIVE_INFINITY);
    for (let from = 0; from < this.end; from++) {
      for (let to = 0; to < this.end; to++) {
        const cost = between[from * this.end + to];
        if (cost < this.limit) this.cost[from * this.size + to] = cost;
      }
      this.cost[from * this.size + this.end] = 0;
    }
    const isUseful = (_: number, edge: number): boolean =>
      streetCosts[edge] === this.between(streets.from[edge], streets.to[edge]);
    this.useful = buildGraph(streets.size, streets.from.filter(isUseful), streets.to.filter(isUseful), true);
  }

  between(from: number, to: number): number {
    return this.cost[from * this.size + to];
  }

  /** Whether a plan of this cost keeps both the closing time and the limit on steps. */
  allows(cost: number): boolean {
    return cost < this.limit && cost - Math.floor(cost / TICK) * TICK <= MAX_STEPS;
  }

  /** Every store that a plan's drive enters. Each street costs at least 1, so free cycles cannot trap it. */
  expand(plan: ArrayLike<number>): number[] {
    const { start, target } = this.useful;
    const drive: number[] = [];
    for (let position = 1, at = 0; position < plan.length; position++) {
      const goal = plan[position];
      while (at !== goal) {
        let arc = start[at];
        while (this.between(at, target[arc]) + this.between(target[arc], goal) !== this.between(at, goal)) arc++;
        at = target[arc];
        drive.push(at);
      }
    }
    return drive;
  }
}
