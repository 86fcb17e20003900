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
  annealer.run(new Budget(effort * Math.min(FULL_MS, MS_PER_ROAD * map.roads)), fewestTours(city));
  output.line(annealer.best.length);
  for (const stops of annealer.best) output.line(stops.length - 1, ...stops);
}
