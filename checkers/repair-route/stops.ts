import { type City, countClients } from './instance.ts';

/**
 * The clients merged by intersection, since serving all of them on one visit is never worse. Stop 0 is the start, and
 * the last stop is an imaginary end, at no distance from anywhere, so that every real stop has a successor.
 */
export interface Stops {
  count: number;
  intersections: number[];
  clients: Float64Array;
  /** At `from * count + to`. */
  distance: Float64Array;
}

export function mergeClients(city: City): Stops {
  const { streets } = city;
  const counts = countClients(city);
  const intersections = [...counts.keys()].filter((node) => node === 0 || counts[node] > 0);
  const count = intersections.length + 1;
  const between = streets.distances();
  const clients = new Float64Array(count);
  const distance = new Float64Array(count * count);
  for (let from = 0; from < count - 1; from++) {
    clients[from] = counts[intersections[from]];
    const row = intersections[from] * streets.size;
    for (let to = 0; to < count - 1; to++) distance[from * count + to] = between[row + intersections[to]];
  }
  return { count, intersections, clients, distance };
}

/** Always drives to the stop with the least distance for its `appeal`. O(n²). */
export function greedyOrder({ count, distance }: Stops, appeal: Float64Array): Int32Array {
  const order = new Int32Array(count).map((_, stop) => stop);
  for (let position = 1; position < count - 1; position++) {
    const row = order[position - 1] * count;
    let best = position;
    let bestRate = Number.POSITIVE_INFINITY;
    for (let other = position; other < count - 1; other++) {
      if (distance[row + order[other]] >= bestRate * appeal[order[other]]) continue;
      bestRate = distance[row + order[other]] / appeal[order[other]];
      best = other;
    }
    const chosen = order[best];
    order[best] = order[position];
    order[position] = chosen;
  }
  return order;
}
