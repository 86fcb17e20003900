import { DisjointSets } from './disjoint-sets.ts';
import { buildGraph } from './graph.ts';
import type { LineReader, Reader } from './reader.ts';

/** Edge `e` joins `from[e]` and `to[e]`, with nodes from 0. Every weight is 0 in a tree that has none. */
export interface TreeEdges {
  size: number;
  from: Int32Array;
  to: Int32Array;
  weight: Int32Array;
}

/**
 * A tree hung from node 0 and renumbered by rank in breadth-first order, so that a loop over falling ranks meets
 * children before their parents, with no recursion and nearly in memory order. Every array is indexed by rank.
 */
export interface RootedTree {
  size: number;
  /** The node's number in the input, from 0. */
  node: Int32Array;
  /** The parent's rank; -1 at the root. */
  parent: Int32Array;
  /** The edge to the parent; -1 at the root. */
  edge: Int32Array;
  /** The children of `rank` are `firstChild[rank]` up to `firstChild[rank + 1]`. */
  firstChild: Int32Array;
}

type Range = readonly [least: number, most: number];

/**
 * Reads `size - 1` edges as two nodes from 1, then a weight if `weights` gives their range, and rejects edges that are
 * not a tree. `afterEdge` may add rules of its own.
 */
export function readTree(
  input: Reader,
  size: number,
  weights?: Range,
  afterEdge?: (from: number, to: number) => void,
): TreeEdges {
  const [from, to, weight] = [0, 1, 2].map(() => new Int32Array(size - 1));
  const components = new DisjointSets(size);
  for (let edge = 0; edge < size - 1; edge++) {
    from[edge] = input.int(1, size, 'an end of an edge') - 1;
    to[edge] = input.int(1, size, 'an end of an edge') - 1;
    if (weights) weight[edge] = input.int(weights[0], weights[1], 'the weight of an edge');
    if (!components.union(from[edge], to[edge])) input.reject(`edge ${edge + 1} closes a cycle`);
    afterEdge?.(from[edge], to[edge]);
  }
  return { size, from, to, weight };
}

/** {@link readTree} for input validators: one edge a line. */
export function validateTree(
  input: LineReader,
  size: number,
  weights?: Range,
  rule?: (from: number, to: number) => void,
): TreeEdges {
  return readTree(input, size, weights, (from: number, to: number): void => {
    rule?.(from, to);
    input.endLine();
  });
}

/** O(size). */
export function rootTree({ size, from, to }: TreeEdges): RootedTree {
  const graph = buildGraph(size, from, to);
  const node = new Int32Array(size);
  const parent = new Int32Array(size).fill(-1);
  const edge = new Int32Array(size).fill(-1);
  const firstChild = new Int32Array(size + 1).fill(size);
  let ranked = 1;
  for (let rank = 0; rank < size; rank++) {
    firstChild[rank] = ranked;
    for (let arc = graph.start[node[rank]], end = graph.start[node[rank] + 1]; arc < end; arc++) {
      if (graph.edge[arc] === edge[rank]) continue;
      node[ranked] = graph.target[arc];
      edge[ranked] = graph.edge[arc];
      parent[ranked++] = rank;
    }
  }
  return { size, node, parent, edge, firstChild };
}

/** The weight of each rank's edge to its parent; 0 at the root. */
export function weightsByRank({ edge }: RootedTree, { weight }: TreeEdges): Int32Array {
  const weights = new Int32Array(edge.length);
  for (let rank = 1; rank < edge.length; rank++) weights[rank] = weight[edge[rank]];
  return weights;
}

/** The most edges that meet at one node. */
export function largestDegree({ size, from, to }: TreeEdges): number {
  const degree = new Int32Array(size);
  let largest = 0;
  for (let edge = 0; edge < size - 1; edge++) largest = Math.max(largest, ++degree[from[edge]], ++degree[to[edge]]);
  return largest;
}
