import { type Reader, readCaseCount } from '../kit/index.ts';
import { type City, quickestArrivals, readCity } from './instance.ts';

/** No drive visits more stores: each must be within reach of the bakery, and costs at least its quickest way in. */
export function mostStores({ streets, closingTime }: City, withinReach: (store: number) => boolean): number {
  const entries = quickestArrivals(streets).filter((_, store) => store > 0 && withinReach(store));
  let stores = 1;
  let time = 0;
  for (const entry of entries.sort()) {
    time += entry;
    if (time <= closingTime) stores++;
  }
  return stores;
}

export default function bound(input: Reader): number {
  let total = 0;
  for (let left = readCaseCount(input); left > 0; left--) {
    const city = readCity(input);
    const distance = city.streets.distances();
    total += mostStores(city, (store) => distance[store] <= city.closingTime);
  }
  return total;
}
