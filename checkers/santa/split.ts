import type { Geography } from './geography.ts';
import { HOME } from './instance.ts';

/**
 * Cuts a sequence of houses into trips that all fit the bag, with the least total distance: a shortest path over the
 * places to cut. A trip that overflows stays overfull however it goes on, so this is O(houses x longest trip).
 */
export function splitIntoTrips(geography: Geography, houses: number[]): number[][] {
  const { volumes, holds, wants, capacity } = geography.land;
  const shortest = new Float64Array(houses.length + 1).fill(Number.POSITIVE_INFINITY, 1);
  const tripStart = new Int32Array(houses.length + 1);
  const stock = new Int32Array(volumes.length);
  for (let first = 0; first < houses.length; first++) {
    let load = 0;
    let peak = 0;
    let flown = shortest[first];
    stock.fill(0);
    for (let last = first; last < houses.length; last++) {
      const house = houses[last];
      if (stock[wants[house]] === 0) peak += volumes[wants[house]];
      else {
        stock[wants[house]]--;
        load -= volumes[wants[house]];
      }
      stock[holds[house]]++;
      load += volumes[holds[house]];
      peak = Math.max(peak, load);
      if (peak > capacity) break;
      flown += geography.between(last === first ? HOME : houses[last - 1], house);
      if (flown + geography.between(house, HOME) >= shortest[last + 1]) continue;
      shortest[last + 1] = flown + geography.between(house, HOME);
      tripStart[last + 1] = first;
    }
  }
  const trips: number[][] = [];
  for (let end = houses.length; end > 0; end = tripStart[end]) trips.push(houses.slice(tripStart[end], end));
  return trips.reverse();
}
