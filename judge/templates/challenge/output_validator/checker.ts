import { type Acceptance, runChecker, type Texts } from 'podium/kit';

/** A number that is missing, malformed or out of range is a wrong answer. For any other rule, call `output.reject`. */
function check({ input, output }: Texts): Acceptance {
  const crates = input.int();
  const loads = new Array<number>(input.int()).fill(0);
  for (let crate = 1; crate <= crates; crate++) {
    loads[output.int(1, loads.length, `the lorry of crate ${crate}`) - 1] += input.int();
  }
  return { score: Math.max(...loads) };
}

runChecker(check);
