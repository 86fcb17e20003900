import type { Reader } from '../kit/index.ts';
import type { City } from './instance.ts';

/** Reads one case's permutation of the clients, and returns their intersections in that order. */
export function readOrder(output: Reader, { homes }: City, caseNumber: number): Int32Array {
  const servedAt = new Int32Array(homes.length);
  const order = new Int32Array(homes.length);
  let position = 1;
  output.place = (): string => `case ${caseNumber}, position ${position}`;
  for (; position <= homes.length; position++) {
    const client = output.int(1, homes.length, 'a client') - 1;
    if (servedAt[client] > 0) output.reject(`client ${client + 1} was already served at position ${servedAt[client]}`);
    servedAt[client] = position;
    order[position - 1] = homes[client];
  }
  return order;
}

/** The sum of all waits. It stays under 2^44, so it is exact. */
export function totalWait({ streets }: City, order: Int32Array): number {
  const distance = streets.distances();
  let total = 0;
  let clock = 0;
  let at = 0;
  for (const next of order) {
    clock += distance[at * streets.size + next];
    total += clock;
    at = next;
  }
  return total;
}
