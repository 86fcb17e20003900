import type { Job } from './instance.ts';

/** Two special cities that a plan does not join twice over. `bridge` is the one road between them, if there is any. */
interface Weakness {
  city: number;
  other: number;
  bridge: Job | null;
}

/** Tarjan's search for bridges, with its arrays kept for reuse. O(cities + roads) a call. */
export class BridgeFinder {
  private readonly special: number[];
  private readonly isSpecial: Uint8Array;
  /** Adjacency lists, linked through `nextArc`. Arcs 2r and 2r + 1 are the two directions of road r. */
  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  /** When the search reached each city, from 1; and a special city at or below it in the search tree, or -1. */
  private readonly reachedAt: Int32Array;
  private readonly specialBelow: Int32Array;
  private clock = 0;
  private weakness: Weakness | null = null;

  constructor(size: number, special: number[]) {
    this.special = special;
    this.isSpecial = new Uint8Array(size);
    for (const city of special) this.isSpecial[city] = 1;
    this.firstArc = new Int32Array(size);
    this.nextArc = new Int32Array(size * size);
    this.reachedAt = new Int32Array(size);
    this.specialBelow = new Int32Array(size);
  }

  /** Null if every two special cities are joined by two paths that share no road. */
  findWeakness(roads: Job[]): Weakness | null {
    const { firstArc, nextArc, special } = this;
    firstArc.fill(-1);
    for (let arc = 0; arc < 2 * roads.length; arc++) {
      const tail = arc & 1 ? roads[arc >> 1].to : roads[arc >> 1].from;
      nextArc[arc] = firstArc[tail];
      firstArc[tail] = arc;
    }
    this.reachedAt.fill(0);
    this.clock = 0;
    this.weakness = null;
    this.search(roads, special[0], -1);
    const apart = special.find((city) => this.reachedAt[city] === 0);
    return apart === undefined ? this.weakness : { city: special[0], other: apart, bridge: null };
  }

  /** The earliest time that the subtree of `city` has a road back to, leaving out the road `entry` that it hangs by. */
  private search(roads: Job[], city: number, entry: number): number {
    const { reachedAt, specialBelow } = this;
    let earliest = ++this.clock;
    reachedAt[city] = earliest;
    specialBelow[city] = this.isSpecial[city] ? city : -1;
    for (let arc = this.firstArc[city]; arc >= 0; arc = this.nextArc[arc]) {
      const road = arc >> 1;
      if (road === entry) continue;
      const next = roads[road].from + roads[road].to - city;
      if (reachedAt[next] > 0) {
        earliest = Math.min(earliest, reachedAt[next]);
        continue;
      }
      const back = this.search(roads, next, road);
      earliest = Math.min(earliest, back);
      if (specialBelow[next] < 0) continue;
      specialBelow[city] = specialBelow[next];
      if (back > reachedAt[city])
        this.weakness = { city: this.special[0], other: specialBelow[next], bridge: roads[road] };
    }
    return earliest;
  }
}
