import { type Reader, readCaseCount } from '../kit/index.ts';
import { readCity } from './instance.ts';

/** A lower bound: nobody is served sooner than by a drive straight from intersection 0. */
export default function bound(input: Reader): number {
  let total = 0;
  for (let left = readCaseCount(input); left > 0; left--) {
    const { streets, homes } = readCity(input);
    const distance = streets.distances();
    total += homes.reduce((sum, home) => sum + distance[home], 0) / homes.length;
  }
  return total;
}
