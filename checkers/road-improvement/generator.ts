import { type Parameters, type Random, TREE_SHAPES, type Writer, writeTree } from '../kit/index.ts';

/** `shape` and `n`. */
export default function generate(random: Random, parameters: Parameters, output: Writer): void {
  const cities = parameters.number('n');
  output.line(cities);
  writeTree(output, parameters.choice('shape', TREE_SHAPES)(cities, random), { random });
}
