/**
 * Adjacency lists in flat arrays, with nodes from 0. The arcs that leave `node` are `start[node]` up to
 * `start[node + 1]`, in the order of their edges. Arc `a` leads to `target[a]` along edge `edge[a]`.
 */
export interface Graph {
  size: number;
  start: Int32Array;
  target: Int32Array;
  edge: Int32Array;
}

/** Edge `e` joins `from[e]` and `to[e]`. O(nodes + edges). */
export function buildGraph(size: number, from: ArrayLike<number>, to: ArrayLike<number>, directed = false): Graph {
  const start = new Int32Array(size + 1);
  for (let index = 0; index < from.length; index++) {
    start[from[index]]++;
    if (!directed) start[to[index]]++;
  }
  for (let node = 0; node < size; node++) start[node + 1] += start[node];
  const target = new Int32Array(start[size]);
  const edge = new Int32Array(start[size]);
  const addArc = (tail: number, head: number, index: number): void => {
    const arc = --start[tail];
    target[arc] = head;
    edge[arc] = index;
  };
  for (let index = from.length - 1; index >= 0; index--) {
    addArc(from[index], to[index], index);
    if (!directed) addArc(to[index], from[index], index);
  }
  return { size, start, target, edge };
}
