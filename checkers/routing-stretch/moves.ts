import type { Random } from '../kit/index.ts';
import type { Subsets } from '../routing/subsets.ts';
import { carve } from './carve.ts';

const NEW_SUBSET_CHANCE = 0.2;

/** Some nodes of one subset, and where they go. Both subsets stay connected. */
export interface Move {
  nodes: number[];
  destination: number;
}

/**
 * Tries to mend one stretched route, by carving around a place where it, or the true shortest path, changes subset.
 * `path` is that shortest path, from the target back, and `crossings` holds both ends of each free edge of the route.
 */
export function routeMove(subsets: Subsets, path: number[], crossings: number[], random: Random): Move | null {
  const { subsetOf, members } = subsets;
  const pieceAround = (node: number): number[] =>
    carve(subsets, node, Math.floor((members[subsetOf[node]].length + 1) ** random.real()));
  if (random.chance(NEW_SUBSET_CHANCE)) {
    const node = random.pick(random.chance(0.5) ? path : [path[0], ...crossings]);
    return { nodes: pieceAround(node), destination: subsets.open() };
  }
  const borders = path
    .slice(1)
    .flatMap((node, index) => (subsetOf[node] === subsetOf[path[index]] ? [] : [node, path[index]]));
  const ends = random.chance(0.5) ? borders : crossings;
  if (ends.length === 0) return null;
  const end = random.below(ends.length);
  return { nodes: pieceAround(ends[end]), destination: subsetOf[ends[end ^ 1]] };
}

/** Tries to shrink the table: trims a largest subset, or merges a small one, into a small neighbour. */
export function tableMove(subsets: Subsets, random: Random): Move | null {
  const { members, subsetOf, network } = subsets;
  const { start, target } = network;
  const largest = subsets.largestSize();
  const trimming = random.chance(0.5);
  const [a, b] = [random.below(members.length), random.below(members.length)];
  const small = members[a].length < members[b].length ? a : b;
  const subset = trimming ? random.pick(subsets.overfull(largest - 1)) : small;
  const destination = subsets.bestNeighbour(subset, (other) => members[other].length * (1 + random.real()));
  if (destination < 0) return null;
  if (!trimming) return { nodes: members[subset].slice(), destination };
  const border = members[subset].filter((node) =>
    target.subarray(start[node], start[node + 1]).some((next) => subsetOf[next] === destination),
  );
  const size = Math.ceil((random.real() * (largest - members[destination].length)) / 2);
  return { nodes: carve(subsets, random.pick(border), size), destination };
}
