import { type Parameters, type Random, TREE_SHAPES, type Writer, writeTree } from '../kit/index.ts';
import { MAX_LENGTH } from './instance.ts';

/** `shape`, `n`, `m`; `longest` caps the roads' lengths, and `labels=ordered` keeps a path's or a star's own numbers. */
export default function generate(random: Random, parameters: Parameters, output: Writer): void {
  const junctions = parameters.number('n');
  const longest = parameters.number('longest', MAX_LENGTH);
  output.line(junctions, parameters.number('m'));
  writeTree(output, parameters.choice('shape', TREE_SHAPES)(junctions, random), {
    random: parameters.choice('labels', { shuffled: random, ordered: undefined }, 'shuffled'),
    weightOf: (): number => random.int(1, longest),
  });
}
