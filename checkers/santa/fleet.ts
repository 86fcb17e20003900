import type { Geography } from './geography.ts';
import { Trip } from './trip.ts';

const NEIGHBOURS = 32;

/** A whole plan as trips, of which some may be empty or overfull. */
export class Fleet {
  readonly geography: Geography;
  /** Moves join a house only to places up to this rank in distance. */
  readonly reach: number;
  readonly trips: Trip[] = [];
  /** The index of each house's trip, or -1 while it has none, and its position there. */
  readonly tripOf: Int32Array;
  readonly positionOf: Int32Array;
  /** What a unit of strain costs, in distance. */
  penalty = 0;

  constructor(geography: Geography, trips: number[][]) {
    this.geography = geography;
    this.reach = Math.min(NEIGHBOURS, geography.houses);
    this.tripOf = new Int32Array(geography.size).fill(-1);
    this.positionOf = new Int32Array(geography.size);
    for (const houses of trips) {
      const index = this.emptyTrip();
      this.trips[index].stops.set(houses, 1);
      this.trips[index].size = houses.length;
      this.trips[index].survey();
      this.locate(index);
    }
  }

  between(from: number, to: number): number {
    return this.geography.between(from, to);
  }

  /** The index of an empty trip. */
  emptyTrip(): number {
    for (let index = 0; index < this.trips.length; index++) if (this.trips[index].size === 0) return index;
    return this.trips.push(new Trip(this.geography.land)) - 1;
  }

  /** Records where a trip's houses are, from position `first` on. */
  locate(index: number, first = 1): void {
    const { stops, size } = this.trips[index];
    for (let position = first; position <= size; position++) {
      this.tripOf[stops[position]] = index;
      this.positionOf[stops[position]] = position;
    }
  }

  /** Puts a surveyed trip in the place of another, and returns that one for reuse. */
  replace(index: number, trip: Trip): Trip {
    const old = this.trips[index];
    this.trips[index] = trip;
    this.locate(index);
    return old;
  }
}
