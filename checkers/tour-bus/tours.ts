import type { Reader } from '../kit/index.ts';
import { cross } from './geometry.ts';
import { type City, NO_ROAD } from './instance.ts';

/** `tourOf` holds the tour, from 1, that has taken each road so far. */
function readTour(output: Reader, { points, roadAt }: City, tour: number, tourOf: Int32Array): number[] {
  const size = points.length;
  const length = output.int(0, size, 'its length');
  const stops = [output.int(0, size - 1, 'a location')];
  for (let step = 1; step <= length; step++) {
    const from = stops[step - 1];
    const to = output.int(0, size - 1, 'a location');
    const road = roadAt[from * size + to];
    if (road === NO_ROAD) output.reject(`there is no road ${from}-${to}`);
    if (tourOf[road] > 0) output.reject(`road ${from}-${to} is already in tour ${tourOf[road]}`);
    if (stops.includes(to, step === length ? 1 : 0)) output.reject(`location ${to} is visited twice`);
    for (let earlier = 1; earlier < step; earlier++) {
      const [a, b] = [stops[earlier - 1], stops[earlier]];
      if (cross(points[a], points[b], points[from], points[to]))
        output.reject(`road ${from}-${to} crosses road ${a}-${b}`);
    }
    tourOf[road] = tour;
    stops.push(to);
  }
  return stops;
}

/** Reads an output and enforces every rule. Returns the stops of each tour. */
export function readTours(output: Reader, city: City): number[][] {
  const { points, roads } = city;
  const count = output.int(0, undefined, 'the number of tours');
  const limit = (points.length + roads.length) / 2;
  if (count > limit) output.reject(`${count} tours are more than (N + M) / 2 = ${limit}`);
  const tourOf = new Int32Array(roads.length);
  const tours: number[][] = [];
  output.place = (): string => `tour ${tours.length + 1}`;
  while (tours.length < count) tours.push(readTour(output, city, tours.length + 1, tourOf));
  output.expectEnd();
  const missed = tourOf.indexOf(0);
  if (missed >= 0) output.reject(`road ${roads[missed].join('-')} is in no tour`);
  return tours;
}
