import type { Generator, Parameters, Random, Writer } from '../kit/index.ts';

const HATE_CHANCES = [0.1, 0.2, 0.5, 0.7, 0.8];

/** The statement's procedure. The cases take the five chances of hate in turn. */
const generator: Generator = (random: Random, parameters: Parameters, output: Writer): void => {
  const cases = parameters.number('t', 50);
  const generals = parameters.number('m', 16);
  const size = parameters.number('n', 128);
  output.line(cases);
  for (let index = 0; index < cases; index++) {
    const chance = HATE_CHANCES[index % HATE_CHANCES.length];
    output.line(generals, size);
    for (let general = 0; general < generals; general++) {
      output.line(Array.from({ length: size }, () => (random.chance(chance) ? '1' : '0')).join(''));
    }
    output.lineOfInts(Array.from({ length: size }, () => random.int(1, 100)));
    output.lineOfInts(Array.from({ length: size }, (_, earlier) => (earlier === 0 ? 0 : random.int(1, earlier))));
  }
};

export default generator;
