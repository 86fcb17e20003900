import { type LineReader, Network } from '../kit/index.ts';
import { requireReachable } from './instance.ts';

function validateCase(input: LineReader): void {
  const size = input.int(2, 300, 'N');
  const streetCount = input.int(1, 2000, 'M');
  const clientCount = input.int(1, 10_000, 'K');
  input.endLine();
  const homes = input.lineOfInts(clientCount, 1, size - 1, "a client's intersection");
  const streets = new Network(size);
  for (let street = 0; street < streetCount; street++) {
    const from = input.int(0, size - 1, 'U');
    const to = input.int(0, size - 1, 'V');
    if (!streets.add(from, to, input.int(1, 1000, 'D'))) input.reject(`street ${from}-${to} is a loop or a repeat`);
    input.endLine();
  }
  requireReachable(input, { streets, homes: Int32Array.from(homes) });
}

export default function validate(input: LineReader): void {
  const [count] = input.lineOfInts(1, 1, 30, 'T');
  for (let index = 0; index < count; index++) validateCase(input);
}
