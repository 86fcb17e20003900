import { type LineReader, Network } from '../kit/index.ts';

const MAX_TIME = 1_000_000_000;

function validateCase(input: LineReader): void {
  const size = input.int(1, 300, 'n');
  const streetCount = input.int(0, 10_000, 'm');
  input.int(0, MAX_TIME, 'b');
  input.endLine();
  const streets = new Network(size, true);
  for (let street = 0; street < streetCount; street++) {
    const from = input.int(0, size - 1, 'u');
    const to = input.int(0, size - 1, 'v');
    if (!streets.add(from, to, input.int(0, MAX_TIME, 'd'))) {
      input.reject(`the street from ${from} to ${to} is a loop or a repeat`);
    }
    input.endLine();
  }
}

export default function validate(input: LineReader): void {
  const [count] = input.lineOfInts(1, 1, 40, 'T');
  for (let index = 0; index < count; index++) validateCase(input);
}
