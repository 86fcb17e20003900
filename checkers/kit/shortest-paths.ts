import type { Graph } from './graph.ts';
import { MinHeap } from './heap.ts';

/** Dijkstra's algorithm, O(E log E) a source. Each run reuses, and so overwrites, the arrays of the one before. */
export class ShortestPaths {
  /** Infinity where there is no path. */
  readonly distance: Float64Array;
  /** The node before each on its path; -1 at the source and where there is no path. */
  readonly previous: Int32Array;
  private readonly graph: Graph;
  private readonly arcWeight: Float64Array;
  private readonly heap = new MinHeap();

  /** `weights` is indexed by edge, and none is negative. */
  constructor(graph: Graph, weights: ArrayLike<number>) {
    this.graph = graph;
    this.arcWeight = new Float64Array(graph.edge.length);
    for (let arc = 0; arc < graph.edge.length; arc++) this.arcWeight[arc] = weights[graph.edge[arc]];
    this.distance = new Float64Array(graph.size);
    this.previous = new Int32Array(graph.size);
  }

  /** Returns `distance`. */
  from(source: number): Float64Array {
    const { distance, previous, arcWeight, heap } = this;
    const { start, target } = this.graph;
    distance.fill(Number.POSITIVE_INFINITY);
    previous.fill(-1);
    distance[source] = 0;
    heap.push(0, source);
    while (heap.size > 0) {
      const reached = heap.topKey();
      const node = heap.pop();
      if (reached > distance[node]) continue;
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
        const next = target[arc];
        const through = reached + arcWeight[arc];
        if (through >= distance[next]) continue;
        distance[next] = through;
        previous[next] = node;
        heap.push(through, next);
      }
    }
    return distance;
  }
}
