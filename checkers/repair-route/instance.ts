import { DisjointSets, Network, type Reader } from '../kit/index.ts';

/** One case. The Chef starts at intersection 0. */
export interface City {
  streets: Network;
  /** The intersection of each client, from client 0. */
  homes: Int32Array;
}

export function requireReachable(input: Reader, { streets, homes }: City): void {
  const districts = new DisjointSets(streets.size);
  for (let street = 0; street < streets.edgeCount; street++) districts.union(streets.from[street], streets.to[street]);
  const cutOff = homes.find((home) => districts.find(home) !== districts.find(0));
  if (cutOff !== undefined) input.reject(`the clients at intersection ${cutOff} cannot be reached`);
}

export function readCity(input: Reader): City {
  const size = input.int(1, undefined, 'N');
  const streetCount = input.int(0, undefined, 'M');
  const homes = new Int32Array(input.int(1, undefined, 'K'));
  for (let client = 0; client < homes.length; client++) homes[client] = input.int(0, size - 1, 'an intersection');
  const streets = new Network(size);
  for (let street = 0; street < streetCount; street++) {
    streets.add(input.int(0, size - 1, 'U'), input.int(0, size - 1, 'V'), input.int(0, undefined, 'D'));
  }
  requireReachable(input, { streets, homes });
  return { streets, homes };
}

/** How many clients live at each intersection. */
export function countClients({ streets, homes }: City): Int32Array {
  const counts = new Int32Array(streets.size);
  for (const home of homes) counts[home]++;
  return counts;
}
