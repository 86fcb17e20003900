import { type Parameters, type Random, TREE_SHAPES, type Writer, writeTree } from '../kit/index.ts';
import { MAX_COST } from './instance.ts';

interface Route {
  lower: number;
  /** How many roads it climbs. */
  length: number;
}

/** The cost of a route that climbs `length` roads, of `reach` at most. */
const COSTS: Record<string, (length: number, reach: number, random: Random) => number> = {
  random: (_length, _reach, random) => random.int(1, MAX_COST),
  highest: () => MAX_COST,
  ties: (_length, _reach, random) => random.int(1, 3),
  /** No route is much of a bargain, so many compete. */
  length: (length, reach, random) => 1 + Math.floor(((length + random.real()) / (reach + 1)) * (MAX_COST - 1)),
};

/** Depths, and ancestors in O(log n) by one skew-binary jump a node. */
class Ancestors {
  readonly depth: Int32Array;
  private readonly parents: Int32Array;
  private readonly jump: Int32Array;

  constructor(parents: Int32Array) {
    const depth = new Int32Array(parents.length);
    const jump = new Int32Array(parents.length);
    for (let node = 1; node < parents.length; node++) {
      const parent = parents[node];
      const far = jump[parent];
      depth[node] = depth[parent] + 1;
      jump[node] = depth[parent] - depth[far] === depth[far] - depth[jump[far]] ? jump[far] : parent;
    }
    this.depth = depth;
    this.parents = parents;
    this.jump = jump;
  }

  above(node: number, levels: number): number {
    const { depth, parents, jump } = this;
    const wanted = depth[node] - levels;
    let at = node;
    while (depth[at] > wanted) at = depth[jump[at]] >= wanted ? jump[at] : parents[at];
    return at;
  }
}

/** Routes that repair every road, one for each that is not yet repaired when met from the leaves up. */
function coveringRoutes(parents: Int32Array, lengthFrom: (node: number) => number): Route[] {
  const routes: Route[] = [];
  const stillClimbs = new Int32Array(parents.length);
  for (let node = parents.length - 1; node > 0; node--) {
    if (stillClimbs[node] === 0) {
      stillClimbs[node] = Math.max(1, lengthFrom(node));
      routes.push({ lower: node, length: stillClimbs[node] });
    }
    stillClimbs[parents[node]] = Math.max(stillClimbs[parents[node]], stillClimbs[node] - 1);
  }
  return routes;
}

/**
 * `shape`, `n`, `m`, `costs`, and `reach`, the most roads in a route. A repair is possible if `m` allows, unless
 * `gap=1` makes every route stop short of one road.
 */
export default function generate(random: Random, parameters: Parameters, output: Writer): void {
  const size = parameters.number('n');
  const count = parameters.number('m');
  const reach = parameters.number('reach', size);
  const cost = parameters.choice('costs', COSTS, 'random');
  const parents = parameters.choice('shape', TREE_SHAPES)(size, random);
  const gap = parameters.number('gap', 0) === 1 ? random.int(1, size - 1) : 0;
  const ancestors = new Ancestors(parents);
  const lengthFrom = (node: number): number => random.int(0, Math.min(reach, ancestors.depth[node]));

  const routes = coveringRoutes(parents, lengthFrom).slice(0, count);
  while (routes.length < count) {
    const lower = random.below(size);
    routes.push({ lower, length: lengthFrom(lower) });
  }

  output.line(size, count);
  const labels = writeTree(output, parents, { random });
  for (const { lower, length } of random.shuffle(routes)) {
    const toGap = ancestors.depth[lower] - ancestors.depth[gap];
    const blocked = toGap >= 0 && toGap < length && ancestors.above(lower, toGap) === gap;
    output.line(labels[lower], labels[blocked ? gap : ancestors.above(lower, length)], cost(length, reach, random));
  }
}
