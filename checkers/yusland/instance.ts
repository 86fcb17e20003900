import { type Reader, type RootedTree, readTree, rootTree } from '../kit/index.ts';

const MAX_SIZE = 300_000;
export const MAX_COST = 1_000_000_000;

/** Worker `w` repairs the roads from `lower[w]` up to its ancestor `upper[w]`. Both are ranks in the tree. */
export interface Workers {
  lower: Int32Array;
  upper: Int32Array;
  cost: Int32Array;
}

export interface Instance {
  tree: RootedTree;
  workers: Workers;
}

/** Tells in O(1) whether one rank is on the way from another to the root: a subtree is an interval in preorder. */
function ancestry({ size, parent }: RootedTree): (upper: number, lower: number) => boolean {
  const subtreeSize = new Int32Array(size).fill(1);
  const first = new Int32Array(size);
  for (let rank = size - 1; rank > 0; rank--) {
    first[rank] = subtreeSize[parent[rank]];
    subtreeSize[parent[rank]] += subtreeSize[rank];
  }
  for (let rank = 1; rank < size; rank++) first[rank] += first[parent[rank]];
  return (upper: number, lower: number): boolean =>
    first[upper] <= first[lower] && first[lower] < first[upper] + subtreeSize[upper];
}

/** Given `endLine`, to call where each line should end, it validates: it then refuses no workers, and free ones. */
export function readInstance(input: Reader, endLine?: () => void): Instance {
  const size = input.int(1, MAX_SIZE, 'the number of intersections');
  const least = endLine ? 1 : 0;
  const count = input.int(least, MAX_SIZE, 'the number of workers');
  endLine?.();
  const tree = rootTree(readTree(input, size, undefined, endLine));
  const rankOf = new Int32Array(size + 1);
  for (let rank = 0; rank < size; rank++) rankOf[tree.node[rank] + 1] = rank;
  const isAbove = ancestry(tree);
  const [lower, upper, cost] = [0, 1, 2].map(() => new Int32Array(count));
  for (let worker = 0; worker < count; worker++) {
    lower[worker] = rankOf[input.int(1, size, 'the start of a route')];
    upper[worker] = rankOf[input.int(1, size, 'the end of a route')];
    cost[worker] = input.int(least, MAX_COST, 'a cost');
    if (!isAbove(upper[worker], lower[worker])) {
      input.reject(`the route of worker ${worker + 1} does not lead towards intersection 1`);
    }
    endLine?.();
  }
  return { tree, workers: { lower, upper, cost } };
}
