import type { Graph } from './graph.ts';
import { MinHeap } from './heap.ts';

/**
 * The shortest distance from each node to each other, at `from * size + to`; Infinity where there is no path.
 *
 * Dijkstra's algorithm from each node in turn, except that a node whose own row is finished is not expanded: its row
 * already covers every path through it. O(n (n² + E log E)) at worst, but a search usually ends after a few rows.
 */
export function allDistances(graph: Graph, weights: ArrayLike<number>): Float64Array {
  const table = new Float64Array(graph.size * graph.size).fill(Number.POSITIVE_INFINITY);
  const arcWeight = new Float64Array(graph.edge.length);
  for (let arc = 0; arc < arcWeight.length; arc++) arcWeight[arc] = weights[graph.edge[arc]];
  const heap = new MinHeap();
  for (let source = 0; source < graph.size; source++) fillRow(graph, arcWeight, table, heap, source);
  return table;
}

/** Every row before that of `source` is finished. */
function fillRow(graph: Graph, arcWeight: Float64Array, table: Float64Array, heap: MinHeap, source: number): void {
  const { size, start, target } = graph;
  const row = source * size;
  table[row + source] = 0;
  heap.push(0, source);
  while (heap.size > 0) {
    const reached = heap.topKey();
    const node = heap.pop();
    if (reached > table[row + node]) continue;
    if (node < source) {
      for (let to = 0, finished = node * size; to < size; to++) {
        const through = reached + table[finished + to];
        if (through < table[row + to]) table[row + to] = through;
      }
      continue;
    }
    for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
      const through = reached + arcWeight[arc];
      if (through >= table[row + target[arc]]) continue;
      table[row + target[arc]] = through;
      heap.push(through, target[arc]);
    }
  }
}
