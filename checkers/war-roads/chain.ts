import type { Random } from '../kit/index.ts';
import type { Draft } from './draft.ts';
import type { Job } from './instance.ts';
import { CANDIDATES, type Prices } from './prices.ts';

const MAX_LINKS = 30;
/** The chance that a dead end is built on from, and that a city keeps a third road. */
const KEEP_DEAD_END = 0.3;
const KEEP_JUNCTION = 0.1;

/**
 * Proposes changes in the manner of Lin and Kernighan. Removing a road leaves two loose ends. One is mended with a cheap
 * road, whose far city then gives up another road, and so on, for as long as the chain stays within its allowance. It
 * ends when the two ends can be joined or need nothing. No city is left short of roads, but the network may fall apart.
 */
export class Chain {
  private readonly draft: Draft;
  private readonly prices: Prices;
  private readonly random: Random;
  /** The allowance, less the price of the changes so far. */
  private slack = 0;

  constructor(draft: Draft, prices: Prices, random: Random) {
    this.draft = draft;
    this.prices = prices;
    this.random = random;
  }

  /** Leaves a proposal in the draft, and says whether it is complete. */
  propose(allowance: number): boolean {
    const { draft, random } = this;
    const first = random.pick(draft.kept);
    this.slack = allowance;
    let tail = random.chance(0.5) ? first.from : first.to;
    let head = this.remove(first, tail);
    tail = this.retreat(tail);
    for (let links = 0; links < MAX_LINKS; links++) {
      if (!draft.isLoose(head)) {
        if (!draft.isLoose(tail)) return true;
        const mended = head;
        head = tail;
        tail = mended;
      }
      if (this.tryJoin(head, tail)) continue;
      head = this.advance(head);
      if (head < 0) return false;
    }
    return false;
  }

  /** Removes a road, and returns the loose end on its far side. */
  private remove(job: Job, near: number): number {
    this.draft.remove(job);
    this.slack += this.prices.between(job.from, job.to);
    return this.retreat(job.from + job.to - near);
  }

  /** Most often, gives up a dead end at a city that the plan does not need. */
  private retreat(city: number): number {
    const { draft } = this;
    if (!draft.isOptional(city) || !draft.isLoose(city) || this.random.chance(KEEP_DEAD_END)) return city;
    const [last] = draft.roadsAt[city];
    return draft.added.includes(last) ? city : this.remove(last, city);
  }

  private tryJoin(from: number, to: number): boolean {
    const price = this.prices.between(from, to);
    if (price >= this.slack) return false;
    const job = this.prices.job(from, to);
    if (job === undefined || !this.draft.canAdd(job)) return false;
    if (this.draft.roadsAt[to].length === 0 && this.draft.isOptional(to)) return false;
    this.draft.add(job);
    this.slack -= price;
    return true;
  }

  /** Adds a road at a loose end. Returns the next end, or -1 if the chain cannot go on. */
  private advance(city: number): number {
    const { draft, prices, random } = this;
    for (let reach = CANDIDATES; reach > 0; ) {
      reach = random.below(reach);
      const next = prices.candidates[city * CANDIDATES + reach];
      const roads = draft.roadsAt[next];
      const price = prices.between(city, next);
      if (price + (roads.length === 0 ? prices.toll[next] : 0) >= this.slack) continue;
      const job = prices.job(city, next);
      if (job === undefined || !draft.canAdd(job)) continue;
      const displaced = roads.length >= 2 ? random.pick(roads) : null;
      draft.add(job);
      this.slack -= price;
      if (displaced === null || draft.added.includes(displaced) || random.chance(KEEP_JUNCTION)) return next;
      return this.remove(displaced, next);
    }
    return -1;
  }
}
