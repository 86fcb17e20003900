import type { Parameters, Random, Writer } from '../kit/index.ts';
import { generateNetwork } from '../routing/generate.ts';
import { MAX_SOURCES } from './instance.ts';

/** A network, then `sources` distinct random sources and the penalty `k`. */
export default function generate(random: Random, parameters: Parameters, output: Writer): void {
  const size = generateNetwork(random, parameters, output);
  const sources = random.permutation(size).subarray(0, parameters.number('sources', MAX_SOURCES));
  output.line(
    sources.length,
    parameters
      .number('k')
      .toFixed(6)
      .replace(/\.?0+$/, ''),
  );
  for (const source of sources) output.line(source);
}
