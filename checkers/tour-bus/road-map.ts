import { cross } from './geometry.ts';
import type { City } from './instance.ts';

/** What the search asks of a city, worked out once in O(M²). */
export interface RoadMap {
  locations: number;
  roads: number;
  roadAt: Int16Array;
  /** 1 at `a * roads + b` where roads `a` and `b` cross. */
  crosses: Uint8Array;
  /** How hard each road is to fit into a tour. It grows with the road's crossings, and averages 1. */
  burden: Float64Array;
  /** The roads at each location. */
  roadsAt: number[][];
}

export function mapRoads({ points, roads, roadAt }: City): RoadMap {
  const crosses = new Uint8Array(roads.length * roads.length);
  const crossings = new Float64Array(roads.length);
  const roadsAt = points.map((): number[] => []);
  roads.forEach(([from, to], a) => {
    roadsAt[from].push(a);
    roadsAt[to].push(a);
    for (let b = 0; b < a; b++) {
      if (!cross(points[from], points[to], points[roads[b][0]], points[roads[b][1]])) continue;
      crosses[a * roads.length + b] = crosses[b * roads.length + a] = 1;
      crossings[a]++;
      crossings[b]++;
    }
  });
  const mean = crossings.reduce((sum, count) => sum + count) / roads.length;
  const burden = crossings.map((count) => (count + 1) / (mean + 1));
  return { locations: points.length, roads: roads.length, roadAt, crosses, burden, roadsAt };
}
