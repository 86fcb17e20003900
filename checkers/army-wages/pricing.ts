import type { Army } from './instance.ts';

/** A price up to this is rounding noise on a zero. */
const NO_PRICE = 1e-12;

/**
 * Finds the days that are worth more than they cost. Under given prices, the worth of a set of generals is the
 * greatest total price of soldiers who can be called together and whom only those generals hate. Subtrees are
 * intervals of the preorder, so that is weighted interval scheduling.
 */
export class Pricing {
  /** The sets that are unions of soldiers' haters. Any other set costs more than one of these, and is worth no more. */
  readonly unions: Int32Array;
  private readonly army: Army;
  private readonly worthOfSet: Float64Array;
  /** For each depth of the tree, the worths from before the open subtree of that depth. */
  private readonly saved: Float64Array[] = [];
  private readonly worthFrom: Float64Array;

  constructor(army: Army) {
    const sets = 1 << army.generals;
    this.army = army;
    this.worthOfSet = new Float64Array(sets);
    this.worthFrom = new Float64Array(army.size + 1);
    const covered = new Int32Array(sets);
    for (const haters of new Set(army.haters)) {
      for (let set = haters; set < sets; set = (set + 1) | haters) covered[set] |= haters;
    }
    let count = 0;
    for (let set = 1; set < sets; set++) if (covered[set] === set) covered[count++] = set;
    this.unions = covered.subarray(0, count);
  }

  /** O(soldiers). */
  worth(set: number, prices: Float64Array): number {
    const { worthFrom } = this;
    const { haters, end, size } = this.army;
    let best = 0;
    for (let soldier = size - 1; soldier >= 0; soldier--) {
      if ((haters[soldier] & ~set) === 0) {
        const called = prices[soldier] + worthFrom[end[soldier]];
        if (called > best) best = called;
      }
      worthFrom[soldier] = best;
    }
    return best;
  }

  /** The soldiers who give a set its worth, with any that can join them at no price. */
  bestCall(set: number, prices: Float64Array): number[] {
    const { worthFrom } = this;
    const { haters, end, size } = this.army;
    this.worth(set, prices);
    const soldiers: number[] = [];
    for (let soldier = 0; soldier < size; ) {
      const called = (haters[soldier] & ~set) === 0 && prices[soldier] + worthFrom[end[soldier]] >= worthFrom[soldier];
      if (called) soldiers.push(soldier);
      soldier = called ? end[soldier] : soldier + 1;
    }
    return soldiers;
  }

  /**
   * The worth of every set at once, indexed by set and valid until the next sweep. A soldier with a price and with
   * h of the M generals against him touches only the 2^(M-h) sets that allow him.
   */
  sweep(prices: Float64Array): Float64Array {
    this.worthOfSet.fill(0);
    this.sweepRange(0, this.army.size, 0, prices);
    return this.worthOfSet;
  }

  private sweepRange(first: number, last: number, depth: number, prices: Float64Array): void {
    const { haters, end } = this.army;
    for (let soldier = first; soldier < last; soldier = end[soldier]) {
      if (prices[soldier] <= NO_PRICE) this.sweepRange(soldier + 1, end[soldier], depth, prices);
      else if (end[soldier] === soldier + 1) this.addPrice(haters[soldier], prices[soldier]);
      else {
        this.saved[depth] ??= new Float64Array(this.worthOfSet.length);
        this.save(haters[soldier], this.saved[depth]);
        this.sweepRange(soldier + 1, end[soldier], depth + 1, prices);
        this.offer(haters[soldier], prices[soldier], this.saved[depth]);
      }
    }
  }

  private addPrice(haters: number, price: number): void {
    const worth = this.worthOfSet;
    for (let set = haters, sets = worth.length; set < sets; set = (set + 1) | haters) worth[set] += price;
  }

  private save(haters: number, saved: Float64Array): void {
    const worth = this.worthOfSet;
    for (let set = haters, sets = worth.length, at = 0; set < sets; set = (set + 1) | haters) saved[at++] = worth[set];
  }

  /** Calls a commander in place of his subordinates, wherever that is worth more. */
  private offer(haters: number, price: number, saved: Float64Array): void {
    const worth = this.worthOfSet;
    for (let set = haters, sets = worth.length, at = 0; set < sets; set = (set + 1) | haters) {
      const called = saved[at++] + price;
      if (called > worth[set]) worth[set] = called;
    }
  }
}
