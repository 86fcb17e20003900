import { buildGraph, DisjointSets, type Graph, type LineReader, type Reader } from '../kit/index.ts';

export const MAX_NODES = 100_000;
export const MAX_EDGES = 200_000;
export const MAX_WEIGHT = 100_000;

/** A connected graph with positive weights. Edge `e` joins `from[e]` and `to[e]`, in the order of the input. */
export interface Network extends Graph {
  from: Int32Array;
  to: Int32Array;
  weight: Int32Array;
  /** `weight` by arc, so that a scan of one node reads consecutive memory. */
  arcWeight: Int32Array;
}

/** A network whose node `v` is called `label[v]` in the input and the output; `nodeOf` is the inverse. */
export interface LabelledNetwork extends Network {
  label: Int32Array;
  nodeOf: Int32Array;
}

export function buildNetwork(size: number, from: Int32Array, to: Int32Array, weight: Int32Array): Network {
  const graph = buildGraph(size, from, to);
  return { ...graph, from, to, weight, arcWeight: graph.edge.map((edge) => weight[edge]) };
}

/** The nodes by rising number of hops from `root`, and those numbers. */
export function breadthFirst({ size, start, target }: Graph, root: number): { order: Int32Array; hops: Int32Array } {
  const order = new Int32Array(size);
  const hops = new Int32Array(size).fill(-1);
  order[0] = root;
  hops[root] = 0;
  for (let head = 0, tail = 1; head < tail; head++) {
    const node = order[head];
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      if (hops[target[arc]] >= 0) continue;
      hops[target[arc]] = hops[node] + 1;
      order[tail++] = target[arc];
    }
  }
  return { order, hops };
}

/**
 * Nodes are renumbered breadth first, which keeps neighbours close in memory. Edges keep their order, and may weigh
 * more than the constraints allow.
 */
export function readNetwork(input: Reader, heaviest = 1e9): LabelledNetwork {
  const size = input.int(1, MAX_NODES, 'N');
  const edges = input.int(size - 1, MAX_EDGES, 'M');
  const [from, to, weight] = [0, 1, 2].map(() => new Int32Array(edges));
  for (let edge = 0; edge < edges; edge++) {
    from[edge] = input.int(0, size - 1, 'a node');
    to[edge] = input.int(0, size - 1, 'a node');
    weight[edge] = input.int(1, heaviest, 'a weight');
  }
  const { order: label, hops } = breadthFirst(buildGraph(size, from, to), 0);
  if (hops.includes(-1)) input.reject('the network is not connected');
  const nodeOf = new Int32Array(size);
  for (let node = 0; node < size; node++) nodeOf[label[node]] = node;
  for (let edge = 0; edge < edges; edge++) {
    from[edge] = nodeOf[from[edge]];
    to[edge] = nodeOf[to[edge]];
  }
  return { ...buildNetwork(size, from, to, weight), label, nodeOf };
}

/** Enforces the constraints on the lines that hold the network, and returns N. */
export function validateNetwork(input: LineReader): number {
  const size = input.int(2, MAX_NODES, 'N');
  const edges = input.int(size - 1, MAX_EDGES, 'M');
  const components = new DisjointSets(size);
  const pairs = new Set<number>();
  for (let edge = 0; edge < edges; edge++) {
    input.endLine();
    const u = input.int(0, size - 1, 'u');
    const v = input.int(0, size - 1, 'v');
    input.int(1, MAX_WEIGHT, 'w');
    if (u === v) input.reject(`an edge joins node ${u} to itself`);
    if (pairs.add(Math.min(u, v) * size + Math.max(u, v)).size === edge) {
      input.reject(`nodes ${u} and ${v} are joined twice`);
    }
    components.union(u, v);
  }
  if (components.count > 1) input.reject('the network is not connected');
  input.endLine();
  return size;
}
