import { type Graph, type Point, Random } from '../kit/index.ts';
import { breadthFirst } from './network.ts';

const PIVOTS = 24;
const POWER_ROUNDS = 100;
/** Relaxing takes time in proportion to the square of the size. */
const MAX_RELAXED_NODES = 400;
const RELAX_ROUNDS = 60;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

function combine(vectors: Float64Array[], factors: Float64Array): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  vectors.forEach((vector, which) => {
    for (let index = 0; index < sum.length; index++) sum[index] += factors[which] * vector[index];
  });
  return sum;
}

/** Squared hop counts from pivots that lie far apart, centred by row and by column. */
function pivotColumns(graph: Graph): Float64Array[] {
  const nearest = new Float64Array(graph.size).fill(Number.POSITIVE_INFINITY);
  const columns: Float64Array[] = [];
  for (let pivot = graph.size - 1; columns.length < Math.min(PIVOTS, graph.size); ) {
    const { hops } = breadthFirst(graph, pivot);
    const squares = new Float64Array(hops).map((count) => count * count);
    const mean = squares.reduce((sum, square) => sum + square) / graph.size;
    columns.push(squares.map((square) => square - mean));
    for (let node = 0; node < graph.size; node++) nearest[node] = Math.min(nearest[node], hops[node]);
    pivot = nearest.indexOf(nearest.reduce((a, b) => Math.max(a, b)));
  }
  const rowMeans = combine(columns, new Float64Array(columns.length).fill(1 / columns.length));
  return columns.map((column) => column.map((value, node) => value - rowMeans[node]));
}

/** The nodes' places along the two principal axes of the columns, found by power iteration. */
function principalAxes(columns: Float64Array[], random: Random): Float64Array[] {
  const products = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b)));
  const found: Float64Array[] = [];
  while (found.length < 2) {
    let vector: Float64Array = Float64Array.from(columns, () => random.real());
    for (let round = 0; round < POWER_ROUNDS; round++) {
      const next = combine(products, vector);
      const free = combine([next, ...found], Float64Array.of(1, ...found.map((axis) => -dot(axis, next))));
      const length = Math.sqrt(dot(free, free)) || 1;
      vector = free.map((value) => value / length);
    }
    found.push(vector);
  }
  return found.map((vector) => {
    const axis = combine(columns, vector);
    const spread = Math.sqrt(dot(axis, axis) / axis.length) || 1;
    return axis.map((value) => value / spread);
  });
}

/** Stress majorisation: each node in turn goes where its distances to the others best match its hop counts. */
function relax(graph: Graph, x: Float64Array, y: Float64Array, random: Random): void {
  const hops = Array.from(x, (_, node) => breadthFirst(graph, node).hops);
  // Twins start on the same spot, and need a nudge to part.
  for (const axis of [x, y]) axis.set(axis.map((value) => value + random.real() / 10));
  for (let round = 0; round < RELAX_ROUNDS; round++) {
    for (let node = 0; node < graph.size; node++) {
      let [sumX, sumY, total] = [0, 0, 0];
      hops[node].forEach((wanted, other) => {
        if (other === node) return;
        const scale = wanted / (Math.hypot(x[node] - x[other], y[node] - y[other]) || 1);
        sumX += (x[other] + scale * (x[node] - x[other])) / wanted ** 2;
        sumY += (y[other] + scale * (y[node] - y[other])) / wanted ** 2;
        total += 1 / wanted ** 2;
      });
      if (total > 0) [x[node], y[node]] = [sumX / total, sumY / total];
    }
  }
}

/** Places the nodes, which have no coordinates of their own, by pivot multidimensional scaling (Brandes and Pich). */
export function layOut(graph: Graph): Point[] {
  const random = new Random('layout');
  const [x, y] = principalAxes(pivotColumns(graph), random);
  if (graph.size <= MAX_RELAXED_NODES) relax(graph, x, y, random);
  return Array.from(x, (value, node) => [value, y[node]]);
}
