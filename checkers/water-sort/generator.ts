import type { Generator, Parameters, Random, Writer } from '../kit/index.ts';
import { FORBIDDEN } from './instance.ts';

/** Pours at random between tubes of unlimited size, then brings every tube back to its proper level. */
function mixTubes(random: Random, colours: number, volume: number, pours: number): number[][] {
  const tubes = Array.from({ length: colours + 2 }, (_, tube) =>
    new Array<number>(tube < colours ? volume : 0).fill(tube + 1),
  );
  for (let done = 0; done < pours; ) {
    const from = random.below(tubes.length);
    const to = random.below(tubes.length);
    const poured = from === to ? undefined : tubes[from].pop();
    if (poured === undefined) continue;
    tubes[to].push(poured);
    done++;
  }
  const drain = (tube: number[], level: number, targets: number[][]): void => {
    for (const poured of tube.splice(level).reverse()) {
      random.pick(targets.filter((target) => target.length < volume)).push(poured);
    }
  };
  const filled = tubes.slice(0, colours);
  for (const tube of tubes) drain(tube, volume, tubes);
  for (const spare of tubes.slice(colours)) drain(spare, 0, filled);
  return filled;
}

/** One pair of colours in `sparsity` may touch. */
function drawPourCosts(random: Random, colours: number, sparsity: number): Int32Array[] {
  const costs = Array.from({ length: colours }, (_, row) =>
    new Int32Array(colours).fill(FORBIDDEN).fill(0, row, row + 1),
  );
  const pairs = costs.flatMap((_, high) => Array.from({ length: high }, (_, low) => [low, high]));
  for (const [low, high] of random.shuffle(pairs).slice(0, Math.floor(pairs.length / sparsity))) {
    costs[low][high] = costs[high][low] = random.int(1, 100);
  }
  return costs;
}

/** The statement's procedure, with its parameters G and K. */
const generator: Generator = (random: Random, parameters: Parameters, output: Writer): void => {
  const colours = parameters.number('n', 512);
  const volume = parameters.number('m', 16);
  const tubes = mixTubes(random, colours, volume, parameters.number('g'));
  output.line(colours, volume);
  output.lineOfInts(Array.from({ length: colours + 2 }, () => random.int(1, 1000)));
  for (const row of drawPourCosts(random, colours, parameters.number('k'))) output.lineOfInts(row);
  for (const tube of tubes) output.lineOfInts(tube);
};

export default generator;
