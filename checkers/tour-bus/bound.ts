import type { Reader } from '../kit/index.ts';
import { type City, readCity } from './instance.ts';

/** A tour has two ends, at most N roads, and at most two roads at any one location. */
export function fewestTours({ points, roads }: City): number {
  const degrees = new Int32Array(points.length);
  for (const location of roads.flat()) degrees[location]++;
  const odd = degrees.filter((degree) => degree % 2 === 1).length;
  return Math.ceil(Math.max(odd / 2, roads.length / points.length, Math.max(...degrees) / 2));
}

/** A lower bound. */
export default function bound(input: Reader): number {
  const city = readCity(input);
  return (fewestTours(city) * city.points.length) / city.roads.length;
}
