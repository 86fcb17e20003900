import { Annealing, type Budget, type Random } from '../kit/index.ts';
import { Beam } from './beam.ts';
import { Fleet } from './fleet.ts';
import { Geography } from './geography.ts';
import type { Land } from './instance.ts';
import { Rebuilder } from './rebuild.ts';
import { Splicer } from './splice.ts';
import { splitIntoTrips } from './split.ts';

const BEAM_SHARE = 0.4;
/** Temperatures, and the penalty for straining the bag by one present, in mean flights of the first plan. */
const HOT = 0.2;
const COLD = 0.04;
const PENALTY = 3;
/** The penalty ends this many times higher, and rises late, to squeeze out what strain is left. */
const FINAL_SQUEEZE = 10;
const REBUILDS = 3;
const SPLICES = 400;

/** Anneals with the bag's capacity as a penalty. Cutting the result into trips afresh makes it legal in any case. */
function improve(geography: Geography, trips: number[][], budget: Budget, random: Random): number[][] {
  const fleet = new Fleet(geography, trips);
  const rebuilder = new Rebuilder(fleet, random);
  const splicer = new Splicer(fleet, random);
  const flight = Math.max(1, geography.lengthOf(trips) / geography.houses);
  const annealing = new Annealing(budget, random, {
    hot: HOT * flight,
    cold: COLD * flight,
    maxBatches: geography.houses ** 2,
  });
  while (annealing.nextBatch()) {
    fleet.penalty = ((PENALTY * flight) / geography.meanVolume) * (1 + FINAL_SQUEEZE * annealing.progress ** 6);
    for (let move = 0; move < REBUILDS; move++) rebuilder.tryMove(annealing.allowance());
    for (let move = 0; move < SPLICES; move++) splicer.tryMove(annealing.allowance());
  }
  const order = fleet.trips.flatMap((trip) => trip.houses());
  return splitIntoTrips(geography, order);
}

/** Trips from home that visit each house once. A beam search finds runs of houses that feed each other. */
export function planTrips(land: Land, budget: Budget, random: Random): number[][] {
  if (land.places.length === 1) return [];
  const geography = new Geography(land);
  const first = splitIntoTrips(geography, new Beam(geography).run(budget.share(BEAM_SHARE)));
  const second = improve(geography, first, budget.share(1), random);
  return geography.lengthOf(second) < geography.lengthOf(first) ? second : first;
}
