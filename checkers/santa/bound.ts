import { growSpanningTree, type Reader, readCaseCount } from '../kit/index.ts';
import { distanceTable, type Land, readLand } from './instance.ts';

/** Every house must be visited, which takes at least their spanning tree and the two shortest flights from home. */
function shortestRound(land: Land): number {
  const houses = land.places.length - 1;
  if (houses === 0) return 0;
  const [nearest, second = nearest] = distanceTable(land)
    .slice(1, houses + 1)
    .sort();
  const between = distanceTable({ ...land, places: land.places.slice(1) });
  let total = nearest + second;
  growSpanningTree(between, houses, (from, to) => {
    total += between[from * houses + to];
  });
  return total;
}

export default function bound(input: Reader): number {
  let total = 0;
  for (let left = readCaseCount(input); left > 0; left--) total += shortestRound(readLand(input));
  return total;
}
