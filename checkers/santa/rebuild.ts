import type { Random } from '../kit/index.ts';
import type { Fleet } from './fleet.ts';
import { HOME } from './instance.ts';
import { Trip } from './trip.ts';

const MAX_STRINGS = 2;
const MAX_STRING_LENGTH = 3;

/**
 * Ruin and recreate: takes a few strings of houses out of trips that pass near each other, and puts each house back
 * where it costs least. A trip is copied before its first change, so a bad result is undone by putting the old back.
 */
export class Rebuilder {
  private readonly fleet: Fleet;
  private readonly random: Random;
  private readonly spares: Trip[] = [];
  private readonly changed: number[] = [];
  private readonly originals: Trip[] = [];
  private readonly removed: number[] = [];
  private rise = 0;
  private bestRise = 0;
  private bestTrip = 0;
  private bestLeg = 0;

  constructor(fleet: Fleet, random: Random) {
    this.fleet = fleet;
    this.random = random;
  }

  tryMove(allowance: number): void {
    const { fleet, random, removed } = this;
    const centre = 1 + random.below(fleet.geography.houses);
    this.rise = 0;
    this.removeString(centre);
    for (let strings = random.below(MAX_STRINGS), rank = 1; strings > 0 && rank <= fleet.reach; rank++) {
      const house = fleet.geography.near(centre, rank);
      if (fleet.tripOf[house] < 0 || random.chance(0.5)) continue;
      this.removeString(house);
      strings--;
    }
    random.shuffle(removed);
    for (let house = removed.pop(); house !== undefined; house = removed.pop()) this.insert(house);
    this.finish(this.rise < allowance);
  }

  private removeString(house: number): void {
    const { fleet, random } = this;
    const index = fleet.tripOf[house];
    const trip = this.edit(index);
    const { stops } = trip;
    const length = 1 + random.below(Math.min(MAX_STRING_LENGTH, trip.size));
    const first = Math.max(1, Math.min(trip.size - length + 1, fleet.positionOf[house] - random.below(length)));
    this.rise += fleet.between(stops[first - 1], stops[first + length]) - fleet.between(stops[first - 1], stops[first]);
    for (let position = first; position < first + length; position++) {
      this.rise -= fleet.between(stops[position], stops[position + 1]);
      this.removed.push(stops[position]);
      fleet.tripOf[stops[position]] = -1;
    }
    trip.size -= length;
    for (let position = first; position <= trip.size; position++) stops[position] = stops[position + length];
    this.rise -= fleet.penalty * trip.strain;
    trip.survey();
    this.rise += fleet.penalty * trip.strain;
    fleet.locate(index, first);
  }

  /** Tries the legs at the house's neighbours and those at home, of which one is a trip of its own. */
  private insert(house: number): void {
    const { fleet } = this;
    this.bestRise = Number.POSITIVE_INFINITY;
    fleet.emptyTrip();
    for (let rank = 1; rank <= fleet.reach; rank++) {
      const neighbour = fleet.geography.near(house, rank);
      if (fleet.tripOf[neighbour] < 0) continue;
      this.consider(house, fleet.tripOf[neighbour], fleet.positionOf[neighbour] - 1);
      this.consider(house, fleet.tripOf[neighbour], fleet.positionOf[neighbour]);
    }
    for (let index = 0; index < fleet.trips.length; index++) {
      this.consider(house, index, 0);
      this.consider(house, index, fleet.trips[index].size);
    }
    const trip = this.edit(this.bestTrip);
    for (let position = trip.size++; position > this.bestLeg; position--)
      trip.stops[position + 1] = trip.stops[position];
    trip.stops[this.bestLeg + 1] = house;
    trip.survey();
    fleet.locate(this.bestTrip, this.bestLeg + 1);
    this.rise += this.bestRise;
  }

  private consider(house: number, index: number, leg: number): void {
    const { fleet } = this;
    const trip = fleet.trips[index];
    const from = trip.stops[leg];
    const to = trip.stops[leg + 1];
    const detour = fleet.between(house, from) + fleet.between(house, to) - fleet.between(from, to);
    if (detour - fleet.penalty * trip.strain >= this.bestRise) return;
    const rise = detour + fleet.penalty * (trip.strainWith(house, leg) - trip.strain);
    if (rise >= this.bestRise) return;
    this.bestRise = rise;
    this.bestTrip = index;
    this.bestLeg = leg;
  }

  /** The trip at `index`, safe to change. The caller surveys it. */
  private edit(index: number): Trip {
    const { trips, geography } = this.fleet;
    if (this.changed.includes(index)) return trips[index];
    const original = trips[index];
    const copy = this.spares.pop() ?? new Trip(geography.land);
    copy.size = 0;
    copy.append(original, 1, original.size);
    copy.stops[copy.size + 1] = HOME;
    copy.strain = original.strain;
    this.changed.push(index);
    this.originals.push(original);
    trips[index] = copy;
    return copy;
  }

  private finish(keep: boolean): void {
    for (let original = this.originals.pop(); original !== undefined; original = this.originals.pop()) {
      const index = this.changed[this.originals.length];
      this.spares.push(keep ? original : this.fleet.replace(index, original));
    }
    this.changed.length = 0;
  }
}
