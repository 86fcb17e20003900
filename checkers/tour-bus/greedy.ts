import type { Random } from '../kit/index.ts';
import type { City } from './instance.ts';
import type { RoadMap } from './road-map.ts';
import { Tour } from './tour.ts';

/**
 * Starts each tour on the most burdensome road left, and grows it at both ends until it is stuck. No two tours of one
 * road can then meet, so there are at most (N + M) / 2 tours.
 */
export function greedyTours(city: City, map: RoadMap, random: Random): Tour[] {
  const taken = new Uint8Array(map.roads);
  const grow = (tour: Tour): void => {
    while (!tour.isClosed()) {
      const last = tour.stops[tour.length];
      const beyond = (road: number): number => city.roads[road][0] + city.roads[road][1] - last;
      const open = map.roadsAt[last].filter(
        (road) => !taken[road] && tour.positionOf[beyond(road)] <= 0 && !tour.crossesBetween(road, 0, tour.length),
      );
      if (open.length === 0) return;
      const road = random.pick(open);
      taken[road] = 1;
      tour.extend(beyond(road));
    }
  };
  const tours: Tour[] = [];
  for (const road of [...city.roads.keys()].sort((a, b) => map.burden[b] - map.burden[a])) {
    if (taken[road]) continue;
    taken[road] = 1;
    const [half, whole] = [new Tour(map), new Tour(map)];
    half.restart(city.roads[road][0]);
    half.extend(city.roads[road][1]);
    grow(half);
    whole.restart(half.stops[half.length]);
    whole.follow(half, half.length, 0);
    grow(whole);
    tours.push(whole);
  }
  return tours;
}
