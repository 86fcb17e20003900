import type { Budget, Random } from '../kit/index.ts';
import type { RoadMap } from './road-map.ts';
import { Tour } from './tour.ts';

const MOVES_BETWEEN_CLOCKS = 1024;
const FIRST_HEAT = 0.019;
const LAST_HEAT = 0.01;
/** A tour costs half as much as a very long one when its burden is this share of the mean. */
const HALF_COST_SHARE = 0.5;
const DIVERT_CHANCE = 0.35;
const END_CHANCE = 0.45;
/** How often the walk goes on past a meeting at which the tours cannot trade. */
const WALK_ON_CHANCE = 0.15;

/**
 * Anneals a complete set of legal tours. Two tours that meet trade their tails, or the stretches between two meetings.
 * A tour's cost is concave in its burden, so roads drift from short tours to long ones, and the short ones vanish.
 */
export class Annealer {
  /** The stops of the fewest tours yet seen. */
  best: number[][] = [];
  private readonly map: RoadMap;
  private readonly random: Random;
  private readonly tours: Tour[] = [];
  private readonly tourOf: Tour[] = [];
  private readonly spare: Tour[] = [];
  private halfCost = 1;

  constructor(map: RoadMap, tours: Tour[], random: Random) {
    this.map = map;
    this.random = random;
    for (const tour of tours) this.add(tour);
    this.keepIfBest();
  }

  /** Stops early on getting down to `fewest` tours. */
  run(budget: Budget, fewest: number): void {
    for (let progress = budget.progress(); progress < 1 && this.best.length > fewest; progress = budget.progress()) {
      const heat = FIRST_HEAT * (LAST_HEAT / FIRST_HEAT) ** progress;
      this.halfCost = (HALF_COST_SHARE * this.map.roads) / this.best.length;
      for (let move = 0; move < MOVES_BETWEEN_CLOCKS; move++) this.tryMove(heat);
    }
  }

  private cost(burden: number): number {
    return burden / (burden + this.halfCost);
  }

  private allows(rise: number, heat: number): boolean {
    return rise <= 0 || this.random.real() < Math.exp(-rise / heat);
  }

  private tryMove(heat: number): void {
    const { random } = this;
    const a = this.tours[random.below(this.tours.length)];
    const atA = random.chance(END_CHANCE) ? random.below(2) * a.length : random.below(a.length + 1);
    const location = a.stops[atA];
    const roads = this.map.roadsAt[location];
    const b = this.tourOf[roads[random.below(roads.length)]];
    if (a === b) {
      if (a.isClosed()) this.rotate(a, atA);
      return;
    }
    const atB = b.positionOf[location];
    if (random.chance(DIVERT_CHANCE)) this.tradeStretches(a, atA, b, atB, heat);
    else this.tradeTails(a, atA, b, atB, heat);
  }

  /** `a` takes a tail of `b` in place of its own, which `b` takes if it can; if not, it becomes a tour by itself. */
  private tradeTails(a: Tour, atA: number, b: Tour, atB: number, heat: number): void {
    const bits = this.random.bits();
    const headA = atA === 0 || (atA < a.length && bits & 1) ? a.length : 0;
    const headB = bits & 2 ? b.length : 0;
    const [tailA, tailB] = [a.length - headA, b.length - headB];
    if (atA === tailA && atB === tailB) return;
    if (!a.canGoOn(headA, atA, b, atB, tailB)) return;
    const joins = b.canGoOn(headB, atB, a, atA, tailA);
    const [keptB, dropped] = [b.burden(headB, atB), a.burden(atA, tailA)];
    const rest = joins ? this.cost(keptB + dropped) : this.cost(keptB) + this.cost(dropped);
    const rise =
      this.cost(a.burden(headA, atA) + b.burden(atB, tailB)) + rest - this.cost(a.burden()) - this.cost(b.burden());
    if (!this.allows(rise, heat)) return;
    const first = this.copy(a, headA, atA);
    first.follow(b, atB, tailB);
    const second = this.copy(b, headB, atB);
    if (joins) second.follow(a, atA, tailA);
    else this.add(this.copy(a, atA, tailA));
    this.replace(a, first);
    this.replace(b, second);
    this.keepIfBest();
  }

  /** Trades the stretches from here to a later meeting, found by walking along `a`. */
  private tradeStretches(a: Tour, atA: number, b: Tour, atB: number, heat: number): void {
    const step = atA === 0 || (atA < a.length && this.random.chance(0.5)) ? 1 : -1;
    for (let endA = atA + step; endA >= 0 && endA <= a.length; endA += step) {
      const endB = b.positionOf[a.stops[endA]];
      if (endB < 0 || endB === atB) continue;
      if (!a.canDivert(atA, endA, b, atB, endB) || !b.canDivert(atB, endB, a, atA, endA)) {
        if (this.random.chance(WALK_ON_CHANCE)) continue;
        return;
      }
      const gain = b.burden(atB, endB) - a.burden(atA, endA);
      const rise =
        this.cost(a.burden() + gain) + this.cost(b.burden() - gain) - this.cost(a.burden()) - this.cost(b.burden());
      if (!this.allows(rise, heat)) return;
      const first = this.diverted(a, atA, endA, b, atB, endB);
      this.replace(b, this.diverted(b, atB, endB, a, atA, endA));
      this.replace(a, first);
      return;
    }
  }

  private diverted(tour: Tour, cut: number, rejoin: number, other: Tour, from: number, to: number): Tour {
    const head = cut < rejoin ? 0 : tour.length;
    const result = this.copy(tour, head, cut);
    result.follow(other, from, to);
    result.follow(tour, rejoin, tour.length - head);
    return result;
  }

  /** A closed tour may start anywhere. */
  private rotate(tour: Tour, start: number): void {
    const result = this.copy(tour, start, tour.length);
    result.follow(tour, 0, start);
    this.replace(tour, result);
  }

  private copy(tour: Tour, from: number, to: number): Tour {
    const result = this.spare.pop() ?? new Tour(this.map);
    result.restart(tour.stops[from]);
    result.follow(tour, from, to);
    return result;
  }

  private add(tour: Tour): void {
    (tour.length > 0 ? this.tours : this.spare).push(tour);
    for (let index = 0; index < tour.length; index++) this.tourOf[tour.roads[index]] = tour;
  }

  private replace(old: Tour, fresh: Tour): void {
    const { tours } = this;
    tours[tours.indexOf(old)] = tours[tours.length - 1];
    tours.pop();
    this.spare.push(old);
    this.add(fresh);
  }

  private keepIfBest(): void {
    if (this.best.length > 0 && this.tours.length >= this.best.length) return;
    this.best = this.tours.map(({ stops, length }) => [...stops.subarray(0, length + 1)]);
  }
}
