import type { LineReader } from '../kit/index.ts';
import { validateNetwork } from '../routing/network.ts';
import { MAX_SOURCES, readPenalty } from './instance.ts';

export default function validate(input: LineReader): void {
  const size = validateNetwork(input);
  const count = input.int(1, Math.min(MAX_SOURCES, size), 'the size of S');
  readPenalty(input);
  input.endLine();
  for (let index = 0; index < count; index++) input.lineOfInts(1, 0, size - 1, 'a source');
}
