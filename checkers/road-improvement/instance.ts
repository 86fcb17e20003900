import { type Reader, readTree, type TreeEdges } from '../kit/index.ts';

export const MAX_CITIES = 200_000;

export function readInstance(input: Reader): TreeEdges {
  return readTree(input, input.int(1, MAX_CITIES, 'the number of cities'));
}
