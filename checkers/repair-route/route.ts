import type { Stops } from './stops.ts';

/**
 * An order of the stops, with prefix sums that price a move in O(1).
 *
 * Every move rewrites a range of positions as two blocks. A block is named by the positions at which it is entered and
 * left, so it is driven backwards when its entry is the greater. The two blocks tile the range.
 */
export class Route {
  readonly order: Int32Array;
  readonly positionOf: Int32Array;
  private readonly stops: Stops;
  private readonly arrival: Float64Array;
  /** The clients before each position, and the sum of their waits. */
  private readonly served: Float64Array;
  private readonly waited: Float64Array;
  private readonly scratch: Int32Array;

  constructor(stops: Stops, order: Int32Array) {
    this.stops = stops;
    this.order = order;
    this.positionOf = new Int32Array(stops.count);
    this.arrival = new Float64Array(stops.count);
    this.served = new Float64Array(stops.count + 1);
    this.waited = new Float64Array(stops.count + 1);
    this.scratch = new Int32Array(stops.count);
    this.refreshFrom(1);
  }

  totalWait(): number {
    return this.waited[this.stops.count];
  }

  /** The clients who are still waiting when the Chef leaves `position`. */
  waitingAfter(position: number): number {
    return this.served[this.stops.count] - this.served[position + 1];
  }

  /** The change in total wait if the positions after `before`, up to `last`, become the two blocks. */
  rise(before: number, last: number, entryA: number, exitA: number, entryB: number, exitB: number): number {
    const { order, arrival } = this;
    const { distance, count } = this.stops;
    const reachA = arrival[before] + distance[order[before] * count + order[entryA]];
    const reachB = reachA + Math.abs(arrival[exitA] - arrival[entryA]) + distance[order[exitA] * count + order[entryB]];
    const reachRest =
      reachB + Math.abs(arrival[exitB] - arrival[entryB]) + distance[order[exitB] * count + order[last + 1]];
    return (
      this.blockRise(entryA, exitA, reachA) +
      this.blockRise(entryB, exitB, reachB) +
      this.waitingAfter(last) * (reachRest - arrival[last + 1])
    );
  }

  /** Makes the move that `rise` prices. O(n). */
  rewrite(before: number, entryA: number, exitA: number, entryB: number, exitB: number): void {
    const length = this.copyBlock(entryB, exitB, this.copyBlock(entryA, exitA, 0));
    for (let index = 0; index < length; index++) this.order[before + 1 + index] = this.scratch[index];
    this.refreshFrom(before + 1);
  }

  private blockRise(entry: number, exit: number, reached: number): number {
    const { served, waited, arrival } = this;
    if (entry <= exit) return (served[exit + 1] - served[entry]) * (reached - arrival[entry]);
    return (served[entry + 1] - served[exit]) * (reached + arrival[entry]) - 2 * (waited[entry + 1] - waited[exit]);
  }

  private copyBlock(entry: number, exit: number, offset: number): number {
    const step = entry <= exit ? 1 : -1;
    let length = offset;
    for (let position = entry; position !== exit + step; position += step)
      this.scratch[length++] = this.order[position];
    return length;
  }

  private refreshFrom(first: number): void {
    const { order, positionOf, arrival, served, waited } = this;
    const { distance, clients, count } = this.stops;
    let clock = arrival[first - 1];
    let clientSum = served[first];
    let waitSum = waited[first];
    for (let position = first; position < count; position++) {
      const stop = order[position];
      clock += distance[order[position - 1] * count + stop];
      clientSum += clients[stop];
      waitSum += clients[stop] * clock;
      positionOf[stop] = position;
      arrival[position] = clock;
      served[position + 1] = clientSum;
      waited[position + 1] = waitSum;
    }
  }
}
