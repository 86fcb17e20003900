import { type LineReader, validateTree } from '../kit/index.ts';
import { MAX_JUNCTIONS, MAX_LENGTH } from './instance.ts';

export default function validate(input: LineReader): void {
  const junctions = input.int(2, MAX_JUNCTIONS, 'the number of junctions');
  input.int(1, junctions - 1, 'the number of tracks');
  input.endLine();
  validateTree(input, junctions, [1, MAX_LENGTH]);
}
