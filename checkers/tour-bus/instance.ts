import type { Point, Reader } from '../kit/index.ts';

export const MIN_LOCATIONS = 20;
export const MAX_LOCATIONS = 50;
export const MAX_COORDINATE = 100;
export const NO_ROAD = -1;
/** Cross products are exact up to here. */
const EXACT_COORDINATE = 10_000_000;

export interface City {
  points: Point[];
  /** The two ends of each road. */
  roads: (readonly [number, number])[];
  /** The road between locations `a` and `b`, or `NO_ROAD`, at `a * points.length + b`. */
  roadAt: Int16Array;
}

export function readCity(input: Reader): City {
  const size = input.int(1, MAX_LOCATIONS, 'N');
  const coordinate = (): number => input.int(-EXACT_COORDINATE, EXACT_COORDINATE, 'a coordinate');
  const points = Array.from({ length: size }, (): Point => [coordinate(), coordinate()]);
  const roads: City['roads'] = [];
  const roadAt = new Int16Array(size * size).fill(NO_ROAD);
  for (let a = 0; a < size; a++) {
    const row = readRow(input, size);
    for (let b = 0; b < a; b++) {
      if (row[b] === 'Y') roadAt[a * size + b] = roadAt[b * size + a] = roads.push([b, a]) - 1;
    }
  }
  if (roads.length === 0) input.reject('there is no road');
  return { points, roads, roadAt };
}

export function readRow(input: Reader, size: number): string {
  const row = input.word(size, 'a row of the road table');
  if (row.length < size || /[^YN]/.test(row)) input.reject(`a row of the road table must be ${size} letters Y or N`);
  return row;
}
