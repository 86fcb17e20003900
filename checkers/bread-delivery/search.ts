import { Annealing, type Budget, cheapestColumns, type Random } from '../kit/index.ts';
import type { Legs } from './legs.ts';
import { Plan } from './plan.ts';

const NEIGHBOURS = 10;
const BATCH = 512;
/** Temperatures, as shares of the first plan's mean leg. */
const HOT = 0.4;
const COLD = 0.1;
/** The factor by which the prize changes after each batch. */
const PRIZE_STEP = 1.02;
/** In mean legs. Where dead ends and not time keep stores out, the prize would otherwise grow for ever. */
const MAX_PRIZE = 8;

/**
 * Simulated annealing on cost minus a prize for each store. The prize rises while the plan is legal and falls while it
 * is not, so the plan keeps crossing the limit; the longest legal one seen is the answer.
 */
export class Search {
  private best: number[];
  private prize: number;
  private readonly meanLeg: number;
  private readonly legs: Legs;
  private readonly plan: Plan;
  private readonly random: Random;
  private readonly annealing: Annealing;
  private readonly successors: Int32Array;
  private readonly predecessors: Int32Array;

  constructor(legs: Legs, first: number[], budget: Budget, random: Random) {
    this.legs = legs;
    this.best = first;
    this.random = random;
    this.plan = new Plan(legs, first);
    this.successors = cheapestColumns(legs.cost, legs.size, NEIGHBOURS);
    this.predecessors = cheapestColumns(legs.cost, legs.size, NEIGHBOURS, true);
    this.meanLeg = (this.plan.cost + 1) / first.length;
    this.prize = 2 * this.meanLeg;
    const cooling = { hot: HOT * this.meanLeg, cold: COLD * this.meanLeg, maxBatches: legs.size ** 2 / 4 };
    this.annealing = new Annealing(budget, random, cooling);
  }

  /** Stops early at `mostStores`, which no plan can pass. */
  run(mostStores: number): number[] {
    const { plan, legs } = this;
    while (this.best.length < mostStores && this.annealing.nextBatch()) {
      for (let move = 0; move < BATCH; move++) {
        this.tryMove();
        if (plan.count > this.best.length && legs.allows(plan.cost)) {
          this.best = Array.from(plan.order.subarray(0, plan.count));
        }
      }
      const prize = legs.allows(plan.cost) ? this.prize * PRIZE_STEP : this.prize / PRIZE_STEP;
      this.prize = Math.min(prize, MAX_PRIZE * this.meanLeg);
    }
    return this.best;
  }

  /** A neighbour of the store at `position`. Nearer ones are likelier. */
  private near(lists: Int32Array, position: number, bits: number): number {
    return lists[this.plan.order[position] * NEIGHBOURS + (((bits & 15) * ((bits >> 4) & 15) * NEIGHBOURS) >> 8)];
  }

  /** Picks a leg, x to x + 1, and a store that would make a cheap new end for it. */
  private tryMove(): void {
    const { plan, random } = this;
    const bits = random.bits();
    const x = random.below(plan.count);
    const kind = (bits >>> 16) & 15;
    const allowance = this.annealing.allowance();
    if (kind === 0) {
      if (x > 0 && plan.removalRise(x) + this.prize < allowance) plan.remove(x);
      return;
    }
    const store = kind === 1 ? this.near(this.predecessors, x + 1, bits) : this.near(this.successors, x, bits);
    const position = plan.positionOf[store];
    if (position < 0) {
      if (plan.insertionRise(x, store) - this.prize < allowance) plan.insert(x, store);
      else this.tryReplacement(x, store, allowance);
    } else if (kind < 4) {
      this.tryReversal(Math.min(x, position), Math.max(x, position), allowance);
    } else if (position > 0) {
      this.tryExchange(x, position - 1, this.thirdCut(x, position - 1, kind, bits >> 8), allowance);
    }
  }

  /** Puts `store` in place of the one after position x. */
  private tryReplacement(x: number, store: number, allowance: number): void {
    const { plan, legs } = this;
    if (x + 1 === plan.count) return;
    const added = legs.between(plan.order[x], store) + legs.between(store, plan.order[x + 2]);
    if (added - plan.leg(x, x + 1) - plan.leg(x + 1, x + 2) >= allowance) return;
    plan.remove(x + 1);
    plan.insert(x, store);
  }

  private tryReversal(i: number, j: number, allowance: number): void {
    if (j - i < 2 || j >= this.plan.count) return;
    if (this.plan.reversalRise(i, j, allowance + this.meanLeg) < allowance) this.plan.reverse(i, j);
  }

  /** A cut that makes a second new leg cheap, or that moves a short block. */
  private thirdCut(x: number, y: number, kind: number, bits: number): number {
    const { positionOf } = this.plan;
    if (kind < 9) return positionOf[this.near(this.successors, y, bits)] - 1;
    if (kind < 14) return positionOf[this.near(this.predecessors, x + 1, bits)];
    const span = 1 + (((bits & 7) * ((bits >> 3) & 7)) >> 3);
    return kind === 14 ? y + span : x - span;
  }

  /** The new legs are x to y + 1, y to z + 1 and z to x + 1: one route only if x, y, z rise, going round. */
  private tryExchange(x: number, y: number, z: number, allowance: number): void {
    if (z < 0 || z >= this.plan.count) return;
    if (!((x < y && y < z) || (y < z && z < x) || (z < x && x < y))) return;
    const i = Math.min(x, y, z);
    const k = Math.max(x, y, z);
    const j = x + y + z - i - k;
    if (this.plan.exchangeRise(i, j, k) < allowance) this.plan.exchange(i, j, k);
  }
}
