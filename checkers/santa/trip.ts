import { HOME, type Land } from './instance.ts';

const STIFFNESS = 10;

/**
 * How badly a load overfills the bag. It grows faster than the excess, because the excess itself grows only with the
 * square root of a trip's length: at a flat rate, one huge trip would be the cheapest plan.
 */
function strainOf(load: number, capacity: number): number {
  const excess = load - capacity;
  return excess <= 0 ? 0 : excess + (STIFFNESS * excess * excess) / capacity;
}

/**
 * A flight from home and back that swaps the present at each of its houses. It sets out with just what it needs: of
 * each kind, its deepest running deficit. "Leg p" is the flight that leaves `stops[p]`.
 */
export class Trip {
  /** HOME, then `size` houses, then HOME. */
  readonly stops: Int32Array;
  size = 0;
  /** The strain of the fullest bag. Like what follows, it is as of the last `survey`. */
  strain = 0;
  private readonly land: Land;
  private packedVolume = 0;
  /** The first and the last leg on which the bag holds none of a kind. There always is one. */
  private readonly firstEmpty: Int32Array;
  private readonly lastEmpty: Int32Array;
  /** The greatest gain in volume since home, over the legs up to each leg and from each leg on. */
  private readonly peakUpTo: Int32Array;
  private readonly peakFrom: Int32Array;
  private readonly stock: Int32Array;

  constructor(land: Land) {
    const byKind = (): Int32Array => new Int32Array(land.volumes.length);
    const byLeg = (): Int32Array => new Int32Array(land.places.length + 1);
    this.land = land;
    this.stops = byLeg();
    this.firstEmpty = byKind();
    this.lastEmpty = byKind();
    this.stock = byKind();
    this.peakUpTo = byLeg();
    this.peakFrom = byLeg();
    this.survey();
  }

  /** Works out the load after `stops` has changed. O(size + kinds). */
  survey(): void {
    const { stops, size, stock, firstEmpty, lastEmpty, peakUpTo, peakFrom } = this;
    const { volumes, holds, wants, capacity } = this.land;
    stops[size + 1] = HOME;
    for (let kind = 1; kind < volumes.length; kind++) {
      stock[kind] = 0;
      firstEmpty[kind] = 0;
      lastEmpty[kind] = size;
    }
    let packedVolume = 0;
    let gain = 0;
    let peak = 0;
    peakFrom[0] = 0;
    for (let leg = 1; leg <= size; leg++) {
      const given = wants[stops[leg]];
      const taken = holds[stops[leg]];
      if (stock[given] === 0) {
        packedVolume += volumes[given];
        firstEmpty[given] = leg;
      } else stock[given]--;
      if (stock[given] === 0) lastEmpty[given] = size;
      if (stock[taken]++ === 0) lastEmpty[taken] = leg - 1;
      gain += volumes[taken] - volumes[given];
      peak = Math.max(peak, gain);
      peakUpTo[leg] = peak;
      peakFrom[leg] = gain;
    }
    for (let leg = size - 1; leg >= 0; leg--) peakFrom[leg] = Math.max(peakFrom[leg], peakFrom[leg + 1]);
    this.packedVolume = packedVolume;
    this.strain = strainOf(packedVolume + peak, capacity);
  }

  /**
   * The strain if `house` were visited during `leg`, in O(1). Its wish must be packed unless the bag has one to spare
   * from then on; its old present saves packing one if the bag does not run out of that kind until later.
   */
  strainWith(house: number, leg: number): number {
    const { volumes, holds, wants, capacity } = this.land;
    const given = wants[house];
    const taken = holds[house];
    const extra = this.lastEmpty[given] >= leg ? volumes[given] : 0;
    const saved = this.firstEmpty[taken] > leg ? volumes[taken] : 0;
    const peak = Math.max(this.peakUpTo[leg], this.peakFrom[leg] + volumes[taken] - volumes[given]);
    return strainOf(this.packedVolume + extra - saved + peak, capacity);
  }

  /** Adds the stops of `source` from position `first` to `last`; none if `first` is the greater. */
  append(source: Trip, first: number, last: number, backwards = false): void {
    for (let index = 0; index <= last - first; index++) {
      this.stops[++this.size] = source.stops[backwards ? last - index : first + index];
    }
  }

  houses(): number[] {
    return Array.from(this.stops.subarray(1, this.size + 1));
  }
}
