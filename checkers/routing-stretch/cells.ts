import { type Budget, MinHeap, type Random } from '../kit/index.ts';
import type { Network } from '../routing/network.ts';
import { type Partition, subsetSizes } from '../routing/partition.ts';

const ROUNDS = 6;
/** The share of the mean size that the cells of the sources reach before any other starts. */
const HEAD_START = 0.6;
/** The seed of a cell moves to another that is this many times its size. */
const IMBALANCE = 2.5;

interface Cells {
  /** Cell `c` is that of seed `c`. */
  partition: Partition;
  /** The nodes as they were claimed, and the node through which each was. */
  order: Int32Array;
  parent: Int32Array;
}

/**
 * The seeds take turns to claim their nearest free node, so cells come out round, and equal unless hemmed in. The first
 * `leaders` seeds have a head start, and any other that they overrun is left with an empty cell.
 */
function growCells({ size, start, target, arcWeight }: Network, seeds: readonly number[], leaders: number): Cells {
  const partition = new Int32Array(size).fill(-1);
  const order = new Int32Array(size);
  const parent = new Int32Array(size).fill(-1);
  const tailOf = new Int32Array(target.length);
  const frontiers = seeds.map(() => new MinHeap());
  let claimed = 0;
  const claim = (cell: number, node: number, distance: number): void => {
    partition[node] = cell;
    order[claimed++] = node;
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      if (partition[target[arc]] >= 0) continue;
      tailOf[arc] = node;
      frontiers[cell].push(distance + arcWeight[arc], arc);
    }
  };
  const claimNearest = (cell: number): boolean => {
    for (const frontier = frontiers[cell]; frontier.size > 0; ) {
      const distance = frontier.topKey();
      const arc = frontier.pop();
      if (partition[target[arc]] >= 0) continue;
      parent[target[arc]] = tailOf[arc];
      claim(cell, target[arc], distance);
      return true;
    }
    return false;
  };
  const cells = seeds.map((_, cell) => cell);
  const leading = cells.slice(0, leaders);
  const headStart = Math.floor((HEAD_START * size) / seeds.length);
  for (const cell of leading) claim(cell, seeds[cell], 0);
  for (let turn = 0; turn < headStart; turn++) leading.forEach(claimNearest);
  let growing = cells.slice(leaders).filter((cell) => partition[seeds[cell]] < 0);
  for (const cell of growing) claim(cell, seeds[cell], 0);
  for (let turn = 0; claimed < size; turn++) {
    if (turn === headStart) growing.push(...leading);
    growing = growing.filter(claimNearest);
  }
  return { partition, order, parent };
}

/** For each cell, the deepest node of its tree that has at least `share` of the cell below it. */
function deepestHolding({ partition, order, parent }: Cells, sizes: Int32Array, share: number): number[] {
  const below = new Int32Array(order.length).fill(1);
  const found: number[] = [];
  for (let index = order.length - 1; index >= 0; index--) {
    const node = order[index];
    if (below[node] >= share * sizes[partition[node]]) found[partition[node]] ??= node;
    if (parent[node] >= 0) below[parent[node]] += below[node];
  }
  return found;
}

/**
 * About `count` round cells of like size, one centred on each source: a route then goes a long way before its first
 * detour. As in Lloyd's algorithm the other seeds move to the middles of their cells, or from tiny cells to huge ones.
 */
export function centredCells(
  network: Network,
  sources: readonly number[],
  count: number,
  random: Random,
  budget: Budget,
): Partition {
  const { size } = network;
  const chosen = new Set(sources);
  while (chosen.size < Math.min(size, count)) chosen.add(random.below(size));
  let seeds = [...chosen];
  for (let round = 1; ; round++) {
    const cells = growCells(network, seeds, sources.length);
    if (round === ROUNDS || budget.spent()) return cells.partition;
    const sizes = subsetSizes(cells.partition);
    const centres = deepestHolding(cells, sizes, 0.5);
    const limbs = deepestHolding(cells, sizes, 0.2);
    const bySize = seeds.map((_, cell) => cell).sort((a, b) => sizes[a] - sizes[b]);
    for (const cell of bySize.filter((each) => each >= sources.length)) {
      const largest = bySize.pop() ?? cell;
      if (sizes[largest] < IMBALANCE * sizes[cell]) break;
      centres[cell] = limbs[largest];
    }
    seeds = [...new Set([...sources, ...Object.values(centres.slice(sources.length))])];
  }
}
