import type { Parameters, Random, Writer } from '../kit/index.ts';
import { MAX_EDGES, MAX_WEIGHT } from './network.ts';
import { TOPOLOGIES } from './topologies.ts';

/**
 * Writes a network and returns its size. The parameters:
 * - `shape` and `n`, and `m` for the number of edges wanted (2n by default);
 * - `weights`: `length` scales the links' lengths up to `max`, and `random` draws them from 1 to `max`;
 * - `order`: `shuffled` hides the construction, and `sorted` keeps its numbering and lists edges by their ends.
 */
export function generateNetwork(random: Random, parameters: Parameters, output: Writer): number {
  const size = parameters.number('n');
  const wanted = Math.min(MAX_EDGES, parameters.number('m', 2 * size));
  const heaviest = parameters.number('max', MAX_WEIGHT);
  const byLength = parameters.choice('weights', { length: true, random: false }, 'length');
  const shuffled = parameters.choice('order', { shuffled: true, sorted: false }, 'shuffled');
  const { from, to, length } = parameters.choice('shape', TOPOLOGIES)(random, size, wanted);

  const longest = length.reduce((a, b) => Math.max(a, b));
  const label = random.permutation(size);
  const order = random.permutation(from.length);
  if (!shuffled) {
    label.sort();
    order.sort((a, b) => from[a] - from[b] || to[a] - to[b]);
  }
  output.line(size, order.length);
  for (const link of order) {
    const weight = byLength ? Math.max(1, Math.round((length[link] / longest) * heaviest)) : random.int(1, heaviest);
    if (shuffled && random.chance(0.5)) output.line(label[to[link]], label[from[link]], weight);
    else output.line(label[from[link]], label[to[link]], weight);
  }
  return size;
}
