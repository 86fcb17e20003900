import type { Random } from '../kit/index.ts';
import type { Fleet } from './fleet.ts';
import { Trip } from './trip.ts';

/** The most houses in a block of random length. */
const MAX_SPAN = 8;

/**
 * Moves that cut trips and join the pieces anew, keeping the runs of houses that feed each other. Each makes a new leg
 * between neighbours. Distance is priced in O(1), and only a move that survives that has its load surveyed.
 */
export class Splicer {
  private readonly fleet: Fleet;
  private readonly random: Random;
  private draft: Trip;
  private otherDraft: Trip;

  constructor(fleet: Fleet, random: Random) {
    this.fleet = fleet;
    this.random = random;
    this.draft = new Trip(fleet.geography.land);
    this.otherDraft = new Trip(fleet.geography.land);
  }

  tryMove(allowance: number): void {
    const { fleet, random } = this;
    const house = 1 + random.below(fleet.geography.houses);
    const neighbour = this.near(house);
    const index = fleet.tripOf[house];
    const other = fleet.tripOf[neighbour];
    if (other < 0) return;
    const x = fleet.positionOf[house];
    const y = fleet.positionOf[neighbour] - 1;
    const { stops, size } = fleet.trips[index];
    if (index === other) {
      if (random.chance(0.2)) this.tryReversal(index, Math.min(x, y + 1), Math.max(x, y + 1), allowance);
      else
        this.tryExchange(index, x, y, random.chance(0.5) ? y + this.span() : this.cutNear(index, stops[y]), allowance);
      return;
    }
    const otherSize = fleet.trips[other].size;
    if (random.chance(0.2)) {
      this.tryCross(index, x, size, other, y, otherSize, allowance);
      return;
    }
    const otherLast = Math.min(otherSize, y + this.span());
    const rejoin = this.cutNear(index, fleet.trips[other].stops[otherLast]);
    this.tryCross(index, x, rejoin >= x ? rejoin : Math.min(size, x + this.span() - 1), other, y, otherLast, allowance);
  }

  private near(house: number): number {
    const { fleet, random } = this;
    return fleet.geography.near(house, 1 + random.below(1 + random.below(fleet.reach)));
  }

  private span(): number {
    return 1 + this.random.below(1 + this.random.below(MAX_SPAN));
  }

  /** The leg of a trip that arrives at a random neighbour of `house`; -1 if that is on another trip. */
  private cutNear(index: number, house: number): number {
    const neighbour = this.near(house);
    return this.fleet.tripOf[neighbour] === index ? this.fleet.positionOf[neighbour] - 1 : -1;
  }

  /** Turns round the stops after position i, up to j. */
  private tryReversal(index: number, i: number, j: number, allowance: number): void {
    const { fleet, draft } = this;
    const trip = fleet.trips[index];
    const { stops } = trip;
    if (j - i < 2) return;
    const added = fleet.between(stops[i], stops[j]) + fleet.between(stops[i + 1], stops[j + 1]);
    const slack = allowance + fleet.penalty * trip.strain - added + this.leg(trip, i) + this.leg(trip, j);
    if (slack < 0) return;
    draft.size = 0;
    draft.append(trip, 1, i);
    draft.append(trip, i + 1, j, true);
    draft.append(trip, j + 1, trip.size);
    this.adoptDraft(index, slack);
  }

  /** Cuts three legs of one trip, and lets the two blocks between them change places. */
  private tryExchange(index: number, x: number, y: number, z: number, allowance: number): void {
    const { fleet, draft } = this;
    const trip = fleet.trips[index];
    const { stops } = trip;
    const i = Math.min(x, y, z);
    const k = Math.max(x, y, z);
    const j = x + y + z - i - k;
    if (i < 0 || i === j || j === k || k > trip.size) return;
    const added =
      fleet.between(stops[i], stops[j + 1]) +
      fleet.between(stops[k], stops[i + 1]) +
      fleet.between(stops[j], stops[k + 1]);
    const dropped = this.leg(trip, i) + this.leg(trip, j) + this.leg(trip, k);
    const slack = allowance + fleet.penalty * trip.strain - added + dropped;
    if (slack < 0) return;
    draft.size = 0;
    draft.append(trip, 1, i);
    draft.append(trip, j + 1, k);
    draft.append(trip, i + 1, j);
    draft.append(trip, k + 1, trip.size);
    this.adoptDraft(index, slack);
  }

  /** Two trips trade the stops after x up to `last`, which may be none, for those after y up to `otherLast`. */
  private tryCross(
    index: number,
    x: number,
    last: number,
    other: number,
    y: number,
    otherLast: number,
    allowance: number,
  ): void {
    const { fleet, draft, otherDraft } = this;
    const trip = fleet.trips[index];
    const otherTrip = fleet.trips[other];
    const rise =
      this.graftRise(trip, x, last, otherTrip, y, otherLast) + this.graftRise(otherTrip, y, otherLast, trip, x, last);
    let slack = allowance + fleet.penalty * (trip.strain + otherTrip.strain) - rise;
    if (slack < 0) return;
    graft(draft, trip, x, last, otherTrip, y, otherLast);
    slack -= fleet.penalty * draft.strain;
    if (slack < 0) return;
    graft(otherDraft, otherTrip, y, otherLast, trip, x, last);
    if (slack < fleet.penalty * otherDraft.strain) return;
    this.draft = fleet.replace(index, draft);
    this.otherDraft = fleet.replace(other, otherDraft);
  }

  /** The change in the legs that join a block to its host. The blocks' own legs cancel out between the two trips. */
  private graftRise(host: Trip, x: number, last: number, donor: Trip, y: number, donorLast: number): number {
    const { fleet } = this;
    const before = host.stops[x];
    const after = host.stops[last + 1];
    const dropped = this.leg(host, x) + (last > x ? this.leg(host, last) : 0);
    if (donorLast === y) return fleet.between(before, after) - dropped;
    return fleet.between(before, donor.stops[y + 1]) + fleet.between(donor.stops[donorLast], after) - dropped;
  }

  private leg({ stops }: Trip, position: number): number {
    return this.fleet.between(stops[position], stops[position + 1]);
  }

  private adoptDraft(index: number, slack: number): void {
    this.draft.survey();
    if (this.fleet.penalty * this.draft.strain <= slack) this.draft = this.fleet.replace(index, this.draft);
  }
}

function graft(draft: Trip, host: Trip, x: number, last: number, donor: Trip, y: number, donorLast: number): void {
  draft.size = 0;
  draft.append(host, 1, x);
  draft.append(donor, y + 1, donorLast);
  draft.append(host, last + 1, host.size);
  draft.survey();
}
