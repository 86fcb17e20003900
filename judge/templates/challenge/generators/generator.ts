import { type Parameters, type Random, runGenerator, type Writer } from 'podium/kit';

/** `parameters` are a test's args in podium.yaml. */
function generate(random: Random, parameters: Parameters, output: Writer): void {
  const crates = parameters.number('n');
  output.line(crates, parameters.number('k'));
  output.lineOfInts(Array.from({ length: crates }, () => random.int(1, 1e6)));
}

runGenerator(generate);
