import type { Legs } from './legs.ts';

/** Distinct stores in order, from the bakery to the imaginary end. Each change takes O(n). */
export class Plan {
  readonly order: Int32Array;
  /** -1 for a store that is left out. */
  readonly positionOf: Int32Array;
  /** The real stores in the plan, which is also the position of the end. */
  count: number;
  cost = 0;
  private readonly legs: Legs;

  constructor(legs: Legs, stores: number[]) {
    this.legs = legs;
    this.count = stores.length;
    this.order = new Int32Array(legs.size);
    this.order.set([...stores, legs.end]);
    this.positionOf = new Int32Array(legs.size).fill(-1);
    this.renumber(0, this.count);
    for (let position = 0; position < this.count; position++) this.cost += this.leg(position, position + 1);
  }

  /** The cost of going between the stores at two positions. */
  leg(from: number, to: number): number {
    return this.legs.between(this.order[from], this.order[to]);
  }

  insertionRise(after: number, store: number): number {
    const { legs, order } = this;
    return legs.between(order[after], store) + legs.between(store, order[after + 1]) - this.leg(after, after + 1);
  }

  insert(after: number, store: number): void {
    this.cost += this.insertionRise(after, store);
    this.count++;
    for (let position = this.count; position > after + 1; position--) this.order[position] = this.order[position - 1];
    this.order[after + 1] = store;
    this.renumber(after + 1, this.count);
  }

  removalRise(position: number): number {
    return this.leg(position - 1, position + 1) - this.leg(position - 1, position) - this.leg(position, position + 1);
  }

  remove(position: number): void {
    this.cost += this.removalRise(position);
    this.positionOf[this.order[position]] = -1;
    for (let moved = position; moved < this.count; moved++) this.order[moved] = this.order[moved + 1];
    this.count--;
    this.renumber(position, this.count);
  }

  /** The blocks i+1..j and j+1..k change places. Neither is turned round, which suits one-way streets. */
  exchangeRise(i: number, j: number, k: number): number {
    const added = this.leg(i, j + 1) + this.leg(k, i + 1) + this.leg(j, k + 1);
    return added - this.leg(i, i + 1) - this.leg(j, j + 1) - this.leg(k, k + 1);
  }

  exchange(i: number, j: number, k: number): void {
    this.cost += this.exchangeRise(i, j, k);
    this.turn(i + 1, j);
    this.turn(j + 1, k);
    this.turn(i + 1, k);
    this.renumber(i + 1, k);
  }

  /** The block i+1..j is turned round. Infinity as soon as the rise so far passes `giveUp`. */
  reversalRise(i: number, j: number, giveUp: number): number {
    let rise = this.leg(i, j) + this.leg(i + 1, j + 1) - this.leg(i, i + 1) - this.leg(j, j + 1);
    for (let at = i + 1; at < j && rise <= giveUp; at++) rise += this.leg(at + 1, at) - this.leg(at, at + 1);
    return rise <= giveUp ? rise : Number.POSITIVE_INFINITY;
  }

  reverse(i: number, j: number): void {
    this.cost += this.reversalRise(i, j, Number.POSITIVE_INFINITY);
    this.turn(i + 1, j);
    this.renumber(i + 1, j);
  }

  private turn(first: number, last: number): void {
    const { order } = this;
    for (let low = first, high = last; low < high; low++, high--) {
      const store = order[low];
      order[low] = order[high];
      order[high] = store;
    }
  }

  private renumber(first: number, last: number): void {
    for (let position = first; position <= last; position++) this.positionOf[this.order[position]] = position;
  }
}
