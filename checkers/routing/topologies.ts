import { DisjointSets, type Random } from '../kit/index.ts';

/** The links of a network, each with the length that it would have on the ground, in any unit. */
export class Links {
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly length: number[] = [];

  add(from: number, to: number, length: number): void {
    this.from.push(from);
    this.to.push(to);
    this.length.push(length);
  }
}

/** Makes a simple connected graph on `size` nodes, with `edges` links or as near to that as its shape allows. */
export type Topology = (random: Random, size: number, edges: number) => Links;

/** The spanning tree that Kruskal's algorithm finds in `order`, and the earliest other links up to `edges` in all. */
function thinOut(candidates: Links, order: Iterable<number>, size: number, edges: number): Links {
  const { from, to, length } = candidates;
  const components = new DisjointSets(size);
  const kept = new Links();
  let spare = edges - (size - 1);
  for (const link of order) {
    if (components.union(from[link], to[link]) || spare-- > 0) kept.add(from[link], to[link], length[link]);
  }
  return kept;
}

/** A square mesh with random links taken out. With N - 1 links it is a maze. */
function grid(random: Random, size: number, edges: number): Links {
  const width = Math.ceil(Math.sqrt(size));
  const links = new Links();
  for (let node = 0; node < size; node++) {
    if (node % width > 0) links.add(node - 1, node, 1 + random.real());
    if (node >= width) links.add(node - width, node, 1 + random.real());
  }
  return thinOut(links, random.permutation(links.from.length), size, edges);
}

/** Random points in a square, about one to a unit cell, each linked to some near it: the nearer, the likelier. */
function geometric(random: Random, size: number, edges: number): Links {
  const side = Math.ceil(Math.sqrt(size));
  const [x, y] = [0, 1].map(() => Float64Array.from({ length: size }, () => side * random.real()));
  const cells: number[][] = Array.from({ length: side * side }, () => []);
  const links = new Links();
  const offer = (a: number, b: number): void =>
    links.add(a, b, Math.sqrt((x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b])));
  for (let node = 0; node < size; node++) {
    const column = Math.floor(x[node]);
    const row = Math.floor(y[node]);
    for (let nearRow = Math.max(0, row - 1); nearRow <= Math.min(side - 1, row + 1); nearRow++) {
      for (let near = Math.max(0, column - 1); near <= Math.min(side - 1, column + 1); near++) {
        for (const other of cells[nearRow * side + near]) offer(other, node);
      }
    }
    cells[row * side + column].push(node);
  }
  // A walk to and fro along the rows bridges every gap, so that the candidates are connected.
  const apart = (axis: Float64Array, a: number, b: number): boolean =>
    Math.abs(Math.floor(axis[a]) - Math.floor(axis[b])) > 1;
  let last = -1;
  for (let row = 0; row < side; row++) {
    for (let step = 0; step < side; step++) {
      for (const node of cells[row * side + (row % 2 === 0 ? step : side - 1 - step)]) {
        if (last >= 0 && (apart(x, last, node) || apart(y, last, node))) offer(last, node);
        last = node;
      }
    }
  }
  // Rank and index packed in one number sort far faster than indices under a comparison.
  const count = links.length.length;
  const keys = new Float64Array(links.length)
    .map((length, link) => Math.floor(length * random.int(1000, 10_000)) * count + link)
    .sort();
  const likeliestFirst = keys.map((key) => key % count);
  return thinOut(links, likeliestFirst, size, edges);
}

/** Preferential attachment: each new node links to earlier ones, chosen in proportion to their degrees. */
function scaleFree(random: Random, size: number, edges: number): Links {
  const links = new Links();
  links.add(0, 1, 1);
  for (let node = 2; node < size; node++) {
    const made = links.from.length;
    const share = Math.floor((edges - made) / (size - node) + random.real());
    const chosen = new Set<number>();
    while (chosen.size < Math.max(1, Math.min(node, share))) {
      chosen.add((random.chance(0.5) ? links.from : links.to)[random.below(made)]);
    }
    for (const other of chosen) links.add(other, node, 1 + 9 * random.real());
  }
  return links;
}

/**
 * A carrier's network: a core ring, aggregation rings that leave it and come back, and access rings that do the same
 * on those. Each tier's links are shorter than the last. The number of links follows from the rings.
 */
function ringOfRings(random: Random, size: number): Links {
  const links = new Links();
  const coreSize = Math.min(size, Math.max(3, Math.round(Math.sqrt(size) / 2)));
  const core = Array.from({ length: coreSize }, (_, node) => node);
  for (let node = 1; node < coreSize; node++) links.add(node - 1, node, 25 * (1 + random.real()));
  if (coreSize > 2) links.add(coreSize - 1, 0, 25 * (1 + random.real()));
  let made = coreSize;
  const addRing = (parent: number[], nodes: number, length: number): number[] => {
    const leaves = random.below(parent.length);
    const returns = (leaves + random.int(1, Math.min(4, parent.length - 1))) % parent.length;
    const fresh = Array.from({ length: Math.min(nodes, size - made) }, () => made++);
    const ring = [parent[leaves], ...fresh, parent[returns]];
    for (let at = 1; at < ring.length; at++) links.add(ring[at - 1], ring[at], length * (1 + random.real()));
    return ring;
  };
  const aggregation: number[][] = [];
  while (made < size && (aggregation.length === 0 || made < size / 8)) {
    aggregation.push(addRing(core, random.int(6, 20), 5));
  }
  while (made < size) addRing(random.pick(aggregation), random.int(3, 14), 1);
  return links;
}

export const TOPOLOGIES: Record<string, Topology> = { grid, geometric, 'scale-free': scaleFree, rings: ringOfRings };
