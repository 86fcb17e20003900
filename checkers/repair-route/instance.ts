import { Network, type Reader } from '../kit/index.ts';

/** One case. The Chef starts at intersection 0. */
export interface City {
  streets: Network;
  /** The intersection of each client, from client 0. */
  homes: Int32Array;
}

export function readCaseCount(input: Reader): number {
  return input.int(1, undefined, 'the number of cases');
}

export function readCity(input: Reader): City {
  const size = input.int(2, undefined, 'N');
  const streetCount = input.int(0, undefined, 'M');
  const homes = new Int32Array(input.int(1, undefined, 'K'));
  for (let client = 0; client < homes.length; client++) homes[client] = input.int(1, size - 1, 'an intersection');
  const streets = new Network(size);
  for (let street = 0; street < streetCount; street++) {
    streets.add(input.int(0, size - 1, 'U'), input.int(0, size - 1, 'V'), input.int(1, undefined, 'D'));
  }
  return { streets, homes };
}

/** How many clients live at each intersection. */
export function countClients({ streets, homes }: City): Int32Array {
  const counts = new Int32Array(streets.size);
  for (const home of homes) counts[home]++;
  return counts;
}
