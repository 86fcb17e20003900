import { MinHeap } from '../kit/index.ts';
import type { Subsets } from '../routing/subsets.ts';
import { CompressedNetwork } from './compressed.ts';
import { SubsetRoutes } from './subset-routes.ts';

/** A source, with its true distance to every node and the node before each on a shortest path. */
export interface Origin {
  node: number;
  distance: Float64Array;
  previous: Int32Array;
}

/** The greatest stretch from one source, and a node that has it. */
export interface Worst {
  stretch: number;
  target: number;
}

/** What one source last found in one subset. It holds while the subset's `inner` and the cost of entry stay the same. */
interface Finding extends Worst {
  inner: Float64Array;
  entryCost: number;
}

/** The exact stretch of a partition that keeps changing. It works out again only what a change has touched. */
export class Evaluator {
  readonly subsets: Subsets;
  private readonly origins: readonly Origin[];
  private readonly compressed: CompressedNetwork;
  private readonly routes: SubsetRoutes;
  /** For each subset, by entry node: the distances inside it, in the order of its members. */
  private readonly inners: Map<number, Float64Array>[] = [];
  private readonly findings: Finding[][];
  private readonly heap = new MinHeap();

  constructor(subsets: Subsets, origins: readonly Origin[]) {
    this.subsets = subsets;
    this.origins = origins;
    this.compressed = new CompressedNetwork(subsets, subsets.network.size + 1);
    this.routes = new SubsetRoutes(subsets.network, subsets.network.size + 1);
    this.findings = origins.map(() => []);
  }

  move(nodes: readonly number[], destination: number): void {
    const changed = [this.subsets.subsetOf[nodes[0]], destination];
    for (const node of nodes) this.subsets.move(node, destination);
    this.compressed.update(changed);
    for (const subset of changed) this.inners[subset]?.clear();
  }

  /** Stops early, with a lower bound, at a stretch above `cutoff`. */
  worstFrom(origin: number, cutoff: number = Number.POSITIVE_INFINITY): Worst {
    const { routes } = this;
    const { subsetOf, position, members, network } = this.subsets;
    const { from, to, weight } = network;
    const source = this.origins[origin].node;
    const findings = this.findings[origin];
    const count = routes.from(this.compressed, subsetOf[source], members.length);
    let worst = this.examine(origin, source, 0);
    for (let index = 1; index < count && worst.stretch <= cutoff; index++) {
      const subset = routes.order[index];
      const edge = routes.entryEdge[subset];
      const entry = subsetOf[from[edge]] === subset ? from[edge] : to[edge];
      const exit = from[edge] + to[edge] - entry;
      const before = findings[subsetOf[exit]];
      const finding = this.examine(origin, entry, before.entryCost + before.inner[position[exit]] + weight[edge]);
      if (finding.stretch > worst.stretch) worst = finding;
    }
    return worst;
  }

  /** Both ends of each free edge on the route from a source to `target`. */
  crossings(origin: number, target: number): number[] {
    const { subsetOf, members, network } = this.subsets;
    const source = this.origins[origin].node;
    this.routes.from(this.compressed, subsetOf[source], members.length);
    const ends: number[] = [];
    for (let subset = subsetOf[target]; subset !== subsetOf[source]; ) {
      const edge = this.routes.entryEdge[subset];
      ends.push(network.from[edge], network.to[edge]);
      subset = subsetOf[network.from[edge]] + subsetOf[network.to[edge]] - subset;
    }
    return ends;
  }

  private examine(origin: number, entry: number, entryCost: number): Finding {
    const subset = this.subsets.subsetOf[entry];
    const inner = this.innerDistances(entry);
    const known = this.findings[origin][subset];
    if (known?.inner === inner && known.entryCost === entryCost) return known;
    const { distance } = this.origins[origin];
    const members = this.subsets.members[subset];
    let ratio = 1;
    let target = entry;
    for (let index = 0; index < members.length; index++) {
      const node = members[index];
      if (entryCost + inner[index] <= ratio * distance[node]) continue;
      ratio = (entryCost + inner[index]) / distance[node];
      target = node;
    }
    const finding = { stretch: ratio - 1, target, inner, entryCost };
    this.findings[origin][subset] = finding;
    return finding;
  }

  private innerDistances(entry: number): Float64Array {
    const { heap } = this;
    const { subsetOf, position, members, network } = this.subsets;
    const { start, target, arcWeight } = network;
    const subset = subsetOf[entry];
    this.inners[subset] ??= new Map();
    const known = this.inners[subset].get(entry);
    if (known) return known;
    const inner = new Float64Array(members[subset].length).fill(Number.POSITIVE_INFINITY);
    inner[position[entry]] = 0;
    heap.push(0, entry);
    while (heap.size > 0) {
      const reached = heap.topKey();
      const node = heap.pop();
      if (reached > inner[position[node]]) continue;
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
        const next = target[arc];
        if (subsetOf[next] !== subset || reached + arcWeight[arc] >= inner[position[next]]) continue;
        inner[position[next]] = reached + arcWeight[arc];
        heap.push(reached + arcWeight[arc], next);
      }
    }
    this.inners[subset].set(entry, inner);
    return inner;
  }
}
