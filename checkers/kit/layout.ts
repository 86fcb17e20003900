import type { Network } from './network.ts';
import { Random } from './random.ts';
import type { Point } from './svg.ts';

const ROUNDS = 30;
const SHORTEST_SPAN = 0.6;
const LONGEST_SPAN = 5;

/**
 * Coordinates for a small undirected graph that has none, such that distances on the page follow distances in the
 * graph: stress minimisation by stochastic gradient descent. Edge lengths are compressed towards their mean first,
 * so that no edge vanishes and none takes the whole page. O(size²) a round.
 */
export function layOut(network: Network): Point[] {
  const { size, lengths } = network;
  const mean = lengths.reduce((sum, length) => sum + length, 0) / lengths.length || 1;
  const distance = network.distances(lengths.map((length) => Math.min(LONGEST_SPAN, SHORTEST_SPAN + length / mean)));
  const diameter = distance.reduce((widest, span) => (Number.isFinite(span) && span > widest ? span : widest), 1);
  const random = new Random('layout');
  const x = Float64Array.from({ length: size }, () => random.real() * diameter);
  const y = Float64Array.from({ length: size }, () => random.real() * diameter);
  for (let round = 0; round < ROUNDS; round++) {
    // At first every pair moves the whole way to its ideal distance; at last even neighbours move a tenth of it.
    const rate = diameter ** 2 * (0.1 / diameter ** 2) ** (round / (ROUNDS - 1));
    const others = random.permutation(size);
    for (const a of random.permutation(size)) {
      for (const b of others) {
        if (a >= b) continue;
        const ideal = Math.min(distance[a * size + b], diameter);
        const across = x[a] - x[b];
        const up = y[a] - y[b];
        const actual = Math.sqrt(across * across + up * up) || 1e-9;
        const pull = (Math.min(1, rate / (ideal * ideal)) * (actual - ideal)) / (2 * actual);
        x[a] -= pull * across;
        y[a] -= pull * up;
        x[b] += pull * across;
        y[b] += pull * up;
      }
    }
  }
  return Array.from(x, (across, node): Point => [across, y[node]]);
}
