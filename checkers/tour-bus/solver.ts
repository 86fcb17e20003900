import { Budget, Random, type Reader, type Writer } from '../kit/index.ts';
import { Annealer } from './annealer.ts';
import { fewestTours } from './bound.ts';
import { greedyTours } from './greedy.ts';
import { readCity } from './instance.ts';
import { mapRoads } from './road-map.ts';

const FULL_MS = 780;
const MS_PER_ROAD = 12;

/** Grows tours greedily, and then anneals them. */
export default function solve(input: Reader, output: Writer, effort: number): void {
  const city = readCity(input);
  const map = mapRoads(city);
  const random = new Random('tour-bus');
  const annealer = new Annealer(map, greedyTours(city, map, random), random);
  // A small city's time counts from now, or Node's own start-up would use it all.
  const budget = new Budget(effort * FULL_MS).share(1, effort * MS_PER_ROAD * map.roads);
  annealer.run(budget, fewestTours(city));
  output.line(annealer.best.length);
  for (const stops of annealer.best) output.line(stops.length - 1, ...stops);
}
