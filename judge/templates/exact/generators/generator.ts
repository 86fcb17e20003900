import { type Parameters, type Random, runGenerator, type Writer } from 'podium/kit';

/** `parameters` are a test's args in podium.yaml. */
function generate(random: Random, parameters: Parameters, output: Writer): void {
  const count = parameters.number('n');
  const largest = parameters.number('largest');
  output.line(count);
  output.lineOfInts(Array.from({ length: count }, () => random.int(1, largest)));
}

runGenerator(generate);
