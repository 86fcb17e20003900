import type { RoadMap } from './road-map.ts';

const ABSENT = -1;

/** One legal tour, indexed for the search. A stretch of it runs from one position to another, forwards or backwards. */
export class Tour {
  /** In roads. */
  length = 0;
  readonly stops: Uint8Array;
  /** Road `i` joins stops `i` and `i + 1`. */
  readonly roads: Int16Array;
  /** The first position of each location, or `ABSENT`. */
  readonly positionOf: Int8Array;
  /** The burden of the roads before each position. */
  private readonly burdenBefore: Float64Array;
  private readonly map: RoadMap;

  constructor(map: RoadMap) {
    this.map = map;
    this.stops = new Uint8Array(map.locations + 1);
    this.roads = new Int16Array(map.locations);
    this.positionOf = new Int8Array(map.locations).fill(ABSENT);
    this.burdenBefore = new Float64Array(map.locations + 1);
  }

  isClosed(): boolean {
    return this.stops[0] === this.stops[this.length];
  }

  burden(from: number = 0, to: number = this.length): number {
    return Math.abs(this.burdenBefore[to] - this.burdenBefore[from]);
  }

  /** Becomes the lone stop `location`. */
  restart(location: number): void {
    for (let position = 0; position <= this.length; position++) this.positionOf[this.stops[position]] = ABSENT;
    this.length = 0;
    this.stops[0] = location;
    this.positionOf[location] = 0;
  }

  extend(location: number): void {
    const road = this.map.roadAt[this.stops[this.length] * this.map.locations + location];
    this.roads[this.length] = road;
    this.burdenBefore[this.length + 1] = this.burdenBefore[this.length] + this.map.burden[road];
    this.stops[++this.length] = location;
    if (this.positionOf[location] === ABSENT) this.positionOf[location] = this.length;
  }

  /** Goes on along a stretch of `other`, which starts where this tour ends. */
  follow(other: Tour, from: number, to: number): void {
    const step = Math.sign(to - from);
    for (let position = from; position !== to; position += step) this.extend(other.stops[position + step]);
  }

  /** Whether `road` crosses one of those between two positions, with `low` ≤ `high`. */
  crossesBetween(road: number, low: number, high: number): boolean {
    const { crosses } = this.map;
    const row = road * this.map.roads;
    for (let index = low; index < high; index++) if (crosses[row + this.roads[index]]) return true;
    return false;
  }

  /** Whether the stretch from this tour's end `kept` to `cut` could go on along `other`, from `from` to its end `to`. */
  canGoOn(kept: number, cut: number, other: Tour, from: number, to: number): boolean {
    if (from === to || kept === cut) return true;
    if (this.stops[kept] === this.stops[cut]) return false;
    const low = Math.min(kept, cut);
    const high = Math.max(kept, cut);
    const step = to > from ? 1 : -1;
    for (let at = from + step; at !== to + step; at += step) {
      const location = other.stops[at];
      const position = this.positionOf[location];
      if (location === this.stops[kept] ? at !== to : position >= low && position <= high) return false;
      if (this.crossesBetween(other.roads[step > 0 ? at - 1 : at], low, high)) return false;
    }
    return true;
  }

  /** Whether the stretch between `cut` and `rejoin` could give way to a stretch of `other` with the same two ends. */
  canDivert(cut: number, rejoin: number, other: Tour, from: number, to: number): boolean {
    const low = Math.min(cut, rejoin);
    const high = Math.max(cut, rejoin);
    const first = Math.min(from, to);
    const last = Math.max(from, to);
    for (let at = first + 1; at < last; at++) {
      const position = this.positionOf[other.stops[at]];
      if (position !== ABSENT && (position <= low || position >= high)) return false;
    }
    for (let at = first; at < last; at++) {
      const road = other.roads[at];
      if (this.crossesBetween(road, 0, low) || this.crossesBetween(road, high, this.length)) return false;
    }
    return true;
  }
}
