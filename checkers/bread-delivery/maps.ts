import { joinNearest, type Network, type Random, scatterPoints } from '../kit/index.ts';
import { quickestArrivals } from './instance.ts';

const MAX_TIME = 1_000_000_000;

/** Fills an empty network with about `streetCount` streets at most, and returns the closing time. */
export type MapMaker = (random: Random, streets: Network, streetCount: number) => number;

/** A random percentage of the time that it takes just to enter every store. */
function shareOfEntries(random: Random, streets: Network, least: number, most: number): number {
  const total = quickestArrivals(streets).reduce((sum, time) => (Number.isFinite(time) ? sum + time : sum), 0);
  return Math.min(MAX_TIME, Math.floor((total * random.int(least, most)) / 100));
}

/** A cycle through the stores from `first` up to, but not including, `end`. */
function addCycle(streets: Network, first: number, end: number, time: () => number): void {
  for (let store = first; store < end; store++) streets.add(store, store + 1 < end ? store + 1 : first, time());
}

function randomMap(random: Random, streets: Network, streetCount: number): number {
  const longest = Math.min(MAX_TIME, 8000 * streetCount);
  const time = (): number => random.int(0, longest);
  addCycle(streets, 0, streets.size, time);
  streets.fillRandomly(random, streetCount, time);
  return shareOfEntries(random, streets, 50, 170);
}

/** Streets between near points; each direction has its own traffic. */
function geometric(maxTowns: number, least: number, most: number): MapMaker {
  return (random: Random, streets: Network, streetCount: number): number => {
    const points = scatterPoints(random, streets.size, 1_000_000, random.int(maxTowns >> 1, maxTowns));
    const traffic = random.pick([0, 0.3, 2]);
    joinNearest(streets, points, streetCount, (distance) => Math.floor(distance * (1 + traffic * random.real())));
    return shareOfEntries(random, streets, least, most);
  };
}

/** Avenues and streets that alternate in direction. */
function grid(random: Random, streets: Network): number {
  const width = 2 * random.int(5, 10);
  const link = (from: number, to: number, forwards: boolean): boolean =>
    streets.add(forwards ? from : to, forwards ? to : from, random.int(1, 100));
  for (let store = 0; store < streets.size; store++) {
    const column = store % width;
    if (column > 0) link(store - 1, store, Math.floor(store / width) % 2 === 0);
    if (store >= width) link(store - width, store, column % 2 === 1);
  }
  return shareOfEntries(random, streets, 60, 170);
}

/** No store can be visited twice, and the quickest streets skip the most stores. */
function downhill(random: Random, streets: Network, streetCount: number): number {
  for (let tries = 0; tries < streetCount; tries++) {
    const from = random.below(streets.size);
    const skip = random.int(1, random.pick([3, 10, 60]));
    if (from + skip < streets.size) streets.add(from, from + skip, random.int(0, 1_000_000 - 15_000 * skip));
  }
  return random.int(10, 60) * 1_000_000;
}

/** Strongly connected districts with one-way exits, some to dead ends. Leaving a district early is tempting. */
function districts(random: Random, streets: Network, streetCount: number): number {
  const { size } = streets;
  for (let first = 0; first < size; ) {
    const end = Math.min(size, first + random.int(4, 36));
    const inside = (): number => random.int(first, end - 1);
    addCycle(streets, first, end, () => random.int(100, 1000));
    const tries = Math.floor((streetCount * (end - first)) / size / 4);
    for (let left = tries; left > 0; left--) streets.add(inside(), inside(), random.int(100, 3000));
    const exits = end < size && (first === 0 || random.chance(0.85)) ? 5 : 0;
    for (let left = exits; left > 0; left--) {
      streets.add(inside(), random.int(end, Math.min(size - 1, end + 70)), random.int(0, 150));
    }
    first = end;
  }
  return shareOfEntries(random, streets, 60, 130);
}

/** A path through every store that fits the time exactly, hidden among streets that are a little quicker. */
function planted(random: Random, streets: Network, streetCount: number): number {
  for (let store = 1; store < streets.size; store++) streets.add(store - 1, store, random.int(2_900_000, 3_100_000));
  const closingTime = streets.lengths.reduce((sum, time) => sum + time, 0);
  streets.fillRandomly(random, Math.min(streetCount, 2 * streets.size), () => random.int(2_700_000, 3_000_000));
  streets.fillRandomly(random, streetCount, () => random.int(5_000_000, MAX_TIME));
  return closingTime;
}

/**
 * Free streets, where the limit on steps is what binds: a long one-way corridor ends in a maze, and each short path
 * through the maze leads back to the bakery.
 */
function corridor(random: Random, streets: Network): number {
  const { size } = streets;
  const hub = Math.floor((size * random.int(40, 55)) / 100);
  for (let store = 1; store <= hub; store++) streets.add(store - 1, store, 0);
  for (let store = hub + 1; store < size; store++) {
    streets.add(hub, store, 0);
    streets.add(store, 0, 0);
    if (random.chance(0.6)) streets.add(store, random.int(store, size - 1), 0);
  }
  return 0;
}

export const MAPS: Record<string, MapMaker> = {
  random: randomMap,
  plain: geometric(0, 40, 140),
  towns: geometric(16, 60, 260),
  grid,
  downhill,
  districts,
  planted,
  corridor,
};
