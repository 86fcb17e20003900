import { type Budget, MinHeap } from '../kit/index.ts';
import type { Geography } from './geography.ts';
import { HOME } from './instance.ts';
import { Prefix } from './prefix.ts';

const MAX_WIDTH = 2000;
/** How many of the nearest houses that it can serve a prefix tries. */
const CHOICES = 6;
/** One visit is taken never to improve the outlook by more than this, which cuts the search for houses short. */
const BEST_SURPRISE = 1.5;
const SEEN_BITS = 14;

/** The last house of each prefix of one length, and the index of the prefix that it extends. */
interface Step {
  houses: number[];
  parents: number[];
}

/** Beam search over prefixes, ranked by distance plus outlook. The width follows the time that is left. */
export class Beam {
  private readonly geography: Geography;
  private readonly atHome: Prefix;
  private prefixes: Prefix[];
  private spares: Prefix[] = [];
  private count = 1;
  private width = 1;
  /** The best extensions so far, worst on top, as slots of the three arrays. */
  private readonly best = new MinHeap(MAX_WIDTH);
  private readonly parentOf = new Int32Array(MAX_WIDTH);
  private readonly houseOf = new Int32Array(MAX_WIDTH);
  private readonly viaHome = new Uint8Array(MAX_WIDTH);
  private cutoff = 0;
  private readonly seen = new Int32Array(1 << SEEN_BITS);

  constructor(geography: Geography) {
    this.geography = geography;
    this.atHome = new Prefix(geography);
    this.prefixes = [Prefix.start(geography)];
  }

  /** Every house, in the order of the best plan found. */
  run(budget: Budget): number[] {
    const steps: Step[] = [];
    let msPerPrefix = 0.01;
    for (let left = this.geography.houses; left > 0; left--) {
      const remaining = budget.remainingMs();
      const extended = this.count;
      this.width = Math.max(1, Math.min(MAX_WIDTH, Math.floor(remaining / left / msPerPrefix)));
      this.gather(left);
      steps.push(this.advance());
      msPerPrefix = 0.8 * msPerPrefix + (0.2 * (remaining - budget.remainingMs())) / extended;
    }
    const order: number[] = [];
    let index = 0;
    for (const { houses, parents } of steps.reverse()) {
      order.push(houses[index]);
      index = parents[index];
    }
    return order.reverse();
  }

  private gather(left: number): void {
    const { geography, atHome } = this;
    const { land, spacing, meanVolume, houses } = geography;
    // Only houses that want something in the bag can be served, so flights are longer than the spacing suggests.
    const servable = 1 - Math.exp(-land.capacity / meanVolume / land.volumes.length);
    const typicalFlight = left === 1 ? 0 : (spacing / Math.sqrt(servable)) * (houses / (left + 10)) ** 0.2;
    const perWish = land.volumes.length / (left + 10);
    this.cutoff = Number.POSITIVE_INFINITY;
    for (let index = 0; index < this.count; index++) {
      const prefix = this.prefixes[index];
      this.extend(prefix, index, typicalFlight, perWish);
      const homeDistance = prefix.distance + geography.between(prefix.at, HOME);
      if (homeDistance + typicalFlight * (prefix.outlookAtHome() - BEST_SURPRISE) >= this.cutoff) continue;
      atHome.copyFrom(prefix);
      atHome.flyHome();
      this.extend(atHome, index, typicalFlight, perWish);
    }
  }

  /** With no future left, `typicalFlight` is 0 and the flight home takes the outlook's place. */
  private extend(prefix: Prefix, parent: number, typicalFlight: number, perWish: number): void {
    const { geography, best } = this;
    const hope = typicalFlight * (prefix.currentOutlook(perWish) - BEST_SURPRISE);
    for (let rank = 0, tried = 0; rank < geography.size && tried < CHOICES; rank++) {
      const house = geography.near(prefix.at, rank);
      if (!prefix.canVisit(house)) continue;
      const distance = prefix.distance + geography.between(prefix.at, house);
      if (distance + hope >= this.cutoff) return;
      tried++;
      const future =
        typicalFlight > 0 ? typicalFlight * prefix.outlookAfter(house, perWish) : geography.between(house, HOME);
      if (distance + future >= this.cutoff) continue;
      const slot = best.size < this.width ? best.size : best.pop();
      this.parentOf[slot] = parent;
      this.houseOf[slot] = house;
      this.viaHome[slot] = prefix.at === HOME ? 1 : 0;
      best.push(-(distance + future), slot);
      if (best.size === this.width) this.cutoff = -best.topKey();
    }
  }

  /** Makes the gathered extensions the beam, best first. Of those with the same houses and end, only the best stays. */
  private advance(): Step {
    const { prefixes, spares, seen } = this;
    const step: Step = { houses: [], parents: [] };
    const slots: number[] = [];
    while (this.best.size > 0) slots.push(this.best.pop());
    this.count = 0;
    for (const slot of slots.reverse()) {
      const parent = prefixes[this.parentOf[slot]];
      const key = parent.hash ^ Math.imul(this.houseOf[slot], 0x2c1b3c6d);
      if (this.count > 0 && seen[key >>> (32 - SEEN_BITS)] === key) continue;
      seen[key >>> (32 - SEEN_BITS)] = key;
      spares[this.count] ??= new Prefix(this.geography);
      const child = spares[this.count++];
      child.copyFrom(parent);
      if (this.viaHome[slot]) child.flyHome();
      child.visit(this.houseOf[slot]);
      step.houses.push(this.houseOf[slot]);
      step.parents.push(this.parentOf[slot]);
    }
    this.prefixes = spares;
    this.spares = prefixes;
    return step;
  }
}
