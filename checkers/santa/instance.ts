import type { Point, Reader } from '../kit/index.ts';

/** Santa's own house. The children's houses count from 1. */
export const HOME = 0;

/** One case. Kinds of present count from 1, and the arrays by house have no meaning at HOME. */
export interface Land {
  capacity: number;
  volumes: Int32Array;
  places: Point[];
  /** The kind that each house holds at first, and the kind that it must hold at last. */
  holds: Int32Array;
  wants: Int32Array;
}

export function readLand(input: Reader): Land {
  const children = input.int(0, undefined, 'N');
  const kinds = input.int(1, undefined, 'G');
  const capacity = input.int(1, undefined, 'B');
  const places: Point[] = [[input.int(), input.int()]];
  const volumes = new Int32Array(kinds + 1);
  for (let kind = 1; kind <= kinds; kind++) volumes[kind] = input.int(1, undefined, 'a volume');
  const holds = new Int32Array(children + 1);
  const wants = new Int32Array(children + 1);
  for (let house = 1; house <= children; house++) {
    places.push([input.int(), input.int()]);
    holds[house] = input.int(1, kinds, 'K');
    wants[house] = input.int(1, kinds, 'L');
  }
  return { capacity, volumes, places, holds, wants };
}

/** The straight-line distances, at `from * places.length + to`. */
export function distanceTable({ places }: Land): Float64Array {
  const table = new Float64Array(places.length ** 2);
  for (let from = 0; from < places.length; from++) {
    for (let to = 0; to < places.length; to++) {
      const across = places[from][0] - places[to][0];
      const up = places[from][1] - places[to][1];
      table[from * places.length + to] = Math.sqrt(across * across + up * up);
    }
  }
  return table;
}
