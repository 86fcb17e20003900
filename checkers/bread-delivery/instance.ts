import { Network, type Reader } from '../kit/index.ts';

export const MAX_STEPS = 10_000;

/** One case. The bakery is store 0. */
export interface City {
  streets: Network;
  closingTime: number;
}

export function readCity(input: Reader): City {
  const size = input.int(1, undefined, 'n');
  const streetCount = input.int(0, undefined, 'm');
  const closingTime = input.int(0, undefined, 'b');
  const streets = new Network(size, true);
  for (let street = 0; street < streetCount; street++) {
    streets.add(input.int(0, size - 1, 'u'), input.int(0, size - 1, 'v'), input.int(0, undefined, 'd'));
  }
  return { streets, closingTime };
}

/** The time of the quickest street into each store; Infinity where there is none. */
export function quickestArrivals(streets: Network): Float64Array {
  const quickest = new Float64Array(streets.size).fill(Number.POSITIVE_INFINITY);
  for (const [edge, to] of streets.to.entries()) quickest[to] = Math.min(quickest[to], streets.lengths[edge]);
  return quickest;
}
