import { DisjointSets, Network, type Reader } from '../kit/index.ts';

/** Cities and roads count from 0 here, and from 1 in the files. */
export interface Country {
  crews: number;
  special: number[];
  /** A city's reluctance on day d is `base + daily * d`. */
  reluctance: { base: number; daily: number }[];
  roads: Network;
  /** Repairing a road from day d costs `base + daily * d`. */
  repairs: { base: number; daily: number }[];
}

/** The one way to get a road between two cities. Begun on day d, it costs `base + daily * d`. */
export interface Job {
  from: number;
  to: number;
  /** The road that it repairs, or -1 if it builds a new one. */
  road: number;
  days: number;
  base: number;
  daily: number;
}

export function readCountry(input: Reader): Country {
  const size = input.int(2, undefined, 'N');
  const roadCount = input.int(0, undefined, 'M');
  const specialCount = input.int(2, size, 'K');
  const crews = input.int(1, undefined, 'S');
  const readCity = (): number => input.int(1, size, 'a city') - 1;
  const readCost = (): number => input.int(0, undefined, 'a cost');
  const readPrice = (): { base: number; daily: number } => ({ base: readCost(), daily: readCost() });
  const special = Array.from({ length: specialCount }, readCity);
  const reluctance = Array.from({ length: size }, readPrice);
  const roads = new Network(size);
  const repairs = Array.from({ length: roadCount }, (_, road) => {
    if (!roads.add(readCity(), readCity(), input.int(1, undefined, 'L')))
      input.reject(`road ${road + 1} is a loop or a repeat`);
    return readPrice();
  });
  return { crews, special, reluctance, roads, repairs };
}

/** Any two cities of one region can have a road, so a plan exists if one region of three or more has them all. */
export function requirePlan(input: Reader, roads: Network, special: number[]): void {
  const regions = new DisjointSets(roads.size);
  for (const [road, from] of roads.from.entries()) regions.union(from, roads.to[road]);
  if (regions.sizeOf(special[0]) < 3 || special.some((city) => regions.find(city) !== regions.find(special[0]))) {
    input.reject('no plan can join the special cities twice over');
  }
}

/** A repair if the cities had a road, and otherwise a new one, which takes Infinity days if they had no path either. */
export function jobBetween(country: Country, distance: Float64Array, from: number, to: number): Job {
  const { roads, repairs, reluctance } = country;
  const road = roads.find(from, to);
  if (road >= 0)
    return { from, to, road, days: roads.lengths[road], base: repairs[road].base, daily: repairs[road].daily };
  const days = distance[from * roads.size + to];
  const base = (reluctance[from].base + reluctance[to].base) * days;
  return { from, to, road, days, base, daily: (reluctance[from].daily + reluctance[to].daily) * days };
}

/** Every job that can be done. */
export function possibleJobs(country: Country): Job[] {
  const distance = country.roads.distances();
  const jobs: Job[] = [];
  for (let from = 0; from < country.roads.size; from++) {
    for (let to = from + 1; to < country.roads.size; to++) jobs.push(jobBetween(country, distance, from, to));
  }
  return jobs.filter((job) => Number.isFinite(job.days));
}
