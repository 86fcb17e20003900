import type { Legs } from './legs.ts';

/** A plan with fewer fresh stores than this one street away looks at all the others too. */
const FEW_CHOICES = 2;

/** Plans of one length: for each store, the cheapest one found that ends there. */
class Layer {
  readonly cost: Float64Array;
  readonly previous: Int16Array;

  constructor(stores: number) {
    this.cost = new Float64Array(stores).fill(Number.POSITIVE_INFINITY);
    this.previous = new Int16Array(stores).fill(-1);
  }

  offer(from: number, to: number, cost: number): void {
    if (cost >= this.cost[to]) return;
    this.cost[to] = cost;
    this.previous[to] = from;
  }
}

/** `unvisited` holds a bit set of `words` words for the plan that ends at each store. */
function extend(legs: Legs, layer: Layer, unvisited: Int32Array, words: number): Layer {
  const { start, target } = legs.useful;
  const next = new Layer(legs.end);
  for (let from = 0; from < legs.end; from++) {
    const cost = layer.cost[from];
    if (!legs.allows(cost)) continue;
    let choices = 0;
    for (let arc = start[from]; arc < start[from + 1]; arc++) {
      const to = target[arc];
      if ((unvisited[from * words + (to >> 5)] & (1 << to)) === 0) continue;
      next.offer(from, to, cost + legs.between(from, to));
      choices++;
    }
    for (let word = 0; choices < FEW_CHOICES && word < words; word++) {
      for (let bits = unvisited[from * words + word]; bits !== 0; bits &= bits - 1) {
        const to = word * 32 + 31 - Math.clz32(bits & -bits);
        next.offer(from, to, cost + legs.between(from, to));
      }
    }
  }
  return next;
}

function inherit(layer: Layer, parents: Int32Array, children: Int32Array, words: number): void {
  for (let store = 0; store < layer.previous.length; store++) {
    const parent = layer.previous[store];
    if (parent < 0) continue;
    for (let word = 0; word < words; word++) children[store * words + word] = parents[parent * words + word];
    children[store * words + (store >> 5)] &= ~(1 << store);
  }
}

/** The store at which the cheapest legal plan of a layer ends, or -1. */
function cheapestEnd(legs: Legs, { cost }: Layer): number {
  let best = -1;
  for (let store = 0; store < cost.length; store++) {
    if ((best < 0 || cost[store] < cost[best]) && legs.allows(cost[store])) best = store;
  }
  return best;
}

/**
 * A first plan, by dynamic programming over (stores visited, last store) that keeps one plan a state. Some plan
 * survives in every part of the city, so a distant crowd of stores is found and a dead end ruins only the plans that
 * enter it. It is exact where the streets have no cycle. O(n³) at worst, and usually nearer O(n²).
 */
export function constructPlan(legs: Legs): number[] {
  const words = Math.ceil(legs.end / 32);
  let unvisited = new Int32Array(legs.end * words);
  let spare = new Int32Array(legs.end * words);
  for (let store = 1; store < legs.end; store++) unvisited[store >> 5] |= 1 << store;
  const layers = [new Layer(legs.end)];
  layers[0].cost[0] = 0;
  let last = 0;
  for (;;) {
    const next = extend(legs, layers[layers.length - 1], unvisited, words);
    const end = cheapestEnd(legs, next);
    if (end < 0) break;
    last = end;
    layers.push(next);
    inherit(next, unvisited, spare, words);
    [unvisited, spare] = [spare, unvisited];
  }
  const plan: number[] = [];
  for (const layer of layers.reverse()) {
    plan.push(last);
    last = layer.previous[last];
  }
  return plan.reverse();
}
