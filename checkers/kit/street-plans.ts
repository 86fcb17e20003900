import { cheapestColumns } from './cheapest-columns.ts';
import type { Network } from './network.ts';
import type { Random } from './random.ts';
import type { Point } from './svg.ts';

/** Points of a square `side` wide, in `towns` clusters of uneven size and spread. With no towns they are uniform. */
export function scatterPoints(random: Random, count: number, side: number, towns: number): Point[] {
  const anywhere = (): Point => [random.real() * side, random.real() * side];
  if (towns === 0) return Array.from({ length: count }, anywhere);
  const centres = Array.from({ length: towns }, () => ({ at: anywhere(), spread: (side * random.int(2, 10)) / 100 }));
  return Array.from({ length: count }, (): Point => {
    const { at, spread } = centres[Math.min(random.below(towns), random.below(towns))];
    return [at[0] + (random.real() - random.real()) * spread, at[1] + (random.real() - random.real()) * spread];
  });
}

/**
 * Joins the points by their minimum spanning tree, both ways, and then each to its nearest, its second nearest and so
 * on, until the network has `edgeCount` edges. `length` turns a straight-line distance into an edge's length.
 */
export function joinNearest(
  network: Network,
  points: readonly Point[],
  edgeCount: number,
  length: (distance: number) => number,
): void {
  const { size } = network;
  const distance = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      const across = points[from][0] - points[to][0];
      const up = points[from][1] - points[to][1];
      distance[from * size + to] = Math.sqrt(across * across + up * up);
    }
  }
  const join = (from: number, to: number): boolean => network.add(from, to, length(distance[from * size + to]));
  growSpanningTree(distance, size, (from, to) => {
    join(from, to);
    join(to, from);
  });
  const ranks = Math.min(size, 2 * Math.ceil(edgeCount / size) + 1);
  const nearest = cheapestColumns(distance, size, ranks);
  for (let rank = 0; rank < ranks; rank++) {
    for (let from = 0; from < size && network.edgeCount < edgeCount; from++) join(from, nearest[from * ranks + rank]);
  }
}

/** Prim's algorithm on a full table of distances, O(size²). It reports each edge of the tree as it takes it. */
export function growSpanningTree(distance: Float64Array, size: number, take: (from: number, to: number) => void): void {
  const anchor = new Int32Array(size);
  const gap = distance.slice(0, size);
  const outside = Array.from({ length: size - 1 }, (_, index) => index + 1);
  while (outside.length > 0) {
    const closest = outside.reduce((best, node) => (gap[node] < gap[best] ? node : best));
    outside.splice(outside.indexOf(closest), 1);
    take(anchor[closest], closest);
    for (const node of outside) {
      if (distance[closest * size + node] >= gap[node]) continue;
      gap[node] = distance[closest * size + node];
      anchor[node] = closest;
    }
  }
}
