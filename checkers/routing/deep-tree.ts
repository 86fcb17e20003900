import type { Random } from '../kit/index.ts';
import type { Network } from './network.ts';

/**
 * Random depth-first spanning trees of parts of a network. The search steps to the neighbour with the fewest ways
 * on (Warnsdorff's rule), so a tree is close to one long path, and can be cut into pieces of nearly any size.
 */
export class DeepTree {
  /** The nodes of the last tree in preorder: a subtree is its root and the `below[root] - 1` nodes that follow. */
  readonly order: Int32Array;
  readonly parent: Int32Array;
  /** The size of each node's subtree. */
  readonly below: Int32Array;
  private readonly network: Network;
  private readonly random: Random;
  /** For a node that the tree has yet to reach, one more than its number of such neighbours; otherwise 0. */
  private readonly waysOn: Int32Array;

  constructor(network: Network, random: Random) {
    this.network = network;
    this.random = random;
    [this.order, this.parent, this.below, this.waysOn] = [0, 1, 2, 3].map(() => new Int32Array(network.size));
  }

  /** `nodes` must be connected. A node's arcs are scanned once for each of its children. */
  span(nodes: readonly number[]): void {
    const { order, parent, below, waysOn } = this;
    const { start, target } = this.network;
    for (const node of nodes) waysOn[node] = 1;
    for (const node of nodes) {
      for (let arc = start[node]; arc < start[node + 1]; arc++) if (waysOn[target[arc]] > 0) waysOn[node]++;
    }
    let reached = 0;
    for (let at = -1, next = this.random.pick(nodes); reached < nodes.length; next = this.stepFrom(at)) {
      if (next < 0) {
        at = parent[at];
        continue;
      }
      order[reached++] = next;
      parent[next] = at;
      below[next] = 1;
      waysOn[next] = 0;
      for (let arc = start[next]; arc < start[next + 1]; arc++) if (waysOn[target[arc]] > 0) waysOn[target[arc]]--;
      at = next;
    }
    for (let index = reached - 1; index > 0; index--) below[parent[order[index]]] += below[order[index]];
  }

  /** The neighbour to visit next, or -1. */
  private stepFrom(node: number): number {
    const { start, target } = this.network;
    const first = start[node];
    const end = start[node + 1];
    let best = -1;
    let fewest = 1 << 30;
    let arc = first + this.random.below(end - first);
    for (let left = end - first; left > 0 && fewest > 1; left--) {
      const ways = this.waysOn[target[arc]];
      if (ways > 0 && ways < fewest) {
        best = target[arc];
        fewest = ways;
      }
      if (++arc === end) arc = first;
    }
    return best;
  }
}
