import { distanceTable, HOME, type Land } from './instance.ts';

const SECTORS_ACROSS = 4;
export const SECTORS = SECTORS_ACROSS ** 2;

/** The distances of one case, and what the searches derive from them. */
export class Geography {
  readonly land: Land;
  /** The number of places, home included, and of houses. */
  readonly size: number;
  readonly houses: number;
  /** The width of the map, the mean distance from a house to the next place, and the mean volume of a wish. */
  readonly side: number;
  readonly spacing: number;
  readonly meanVolume: number;
  /** The square of a coarse grid that each place lies in. */
  readonly sectorOf: Int32Array;
  private readonly distance: Float64Array;
  private readonly byDistance: Int32Array;

  constructor(land: Land) {
    const size = land.places.length;
    this.land = land;
    this.size = size;
    this.houses = size - 1;
    this.distance = distanceTable(land);
    this.byDistance = new Int32Array(size * size);
    const keys = new Float64Array(size);
    for (let from = 0; from < size; from++) {
      for (let to = 0; to < size; to++) keys[to] = Math.ceil(this.between(from, to)) * size + to;
      keys.sort();
      for (let rank = 0; rank < size; rank++) {
        this.byDistance[from * size + rank] = keys[rank] - Math.floor(keys[rank] / size) * size;
      }
    }
    this.side = 1 + Math.max(...land.places.flat().map(Math.abs));
    const band = (coordinate: number): number => Math.floor((Math.abs(coordinate) * SECTORS_ACROSS) / this.side);
    this.sectorOf = Int32Array.from(land.places, ([x, y]) => band(x) * SECTORS_ACROSS + band(y));
    let spacing = 0;
    let volume = 0;
    for (let house = 1; house < size; house++) {
      spacing += this.between(house, this.near(house, 1));
      volume += land.volumes[land.wants[house]];
    }
    this.spacing = Math.max(1, spacing / this.houses);
    this.meanVolume = volume / this.houses;
  }

  between(from: number, to: number): number {
    return this.distance[from * this.size + to];
  }

  /** The place of that rank in distance, where rank 0 is `place` itself. */
  near(place: number, rank: number): number {
    return this.byDistance[place * this.size + rank];
  }

  /** The length of trips from home and back. */
  lengthOf(trips: number[][]): number {
    const stops = trips.flatMap((houses) => [...houses, HOME]);
    return stops.reduce((sum, stop, index) => sum + this.between(index > 0 ? stops[index - 1] : HOME, stop), 0);
  }
}
