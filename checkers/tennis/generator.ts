import { type Parameters, type Random, TREE_SHAPES, type Writer, writeTree } from '../kit/index.ts';
import { MAX_TICKETS } from './instance.ts';

/** The tickets of the match between a node and its parent. */
const WEIGHTS: Record<string, (node: number, random: Random) => number> = {
  random: (_, random) => random.int(1, MAX_TICKETS),
  /** Many sizes of plan tie under one charge. */
  ties: (_, random) => MAX_TICKETS - random.below(2),
  /** On a path, the last match that fits costs every popular one. */
  alternating: (node) => (node % 2 === 1 ? 1 : MAX_TICKETS),
};

/** The most matches that can be planned: pairing each free node with its free parent, from the leaves up, is best. */
function mostMatches(parents: Int32Array): number {
  const paired = new Uint8Array(parents.length);
  let matches = 0;
  for (let node = parents.length - 1; node > 0; node--) {
    if (paired[node] || paired[parents[node]]) continue;
    paired[parents[node]] = 1;
    matches++;
  }
  return matches;
}

/**
 * `shape`, `n` and `weights`; then either `k`, or `slack` for K that far below the most that can be planned.
 * `labels=ordered` is for the largest deep trees. Shuffled, each step down one waits for memory, and a recursive solution
 * takes ten times as long.
 */
export default function generate(random: Random, parameters: Parameters, output: Writer): void {
  const players = parameters.number('n');
  const parents = parameters.choice('shape', TREE_SHAPES)(players, random);
  const weight = parameters.choice('weights', WEIGHTS, 'random');
  const wanted = parameters.number('k', mostMatches(parents) - parameters.number('slack', 0));
  output.line(players, Math.max(1, Math.min(wanted, players >> 1)));
  const shuffler = parameters.choice('labels', { shuffled: random, ordered: undefined }, 'shuffled');
  writeTree(output, parents, {
    random: shuffler,
    ascending: true,
    weightOf: (node: number): number => weight(node, random),
  });
}
