import { type LineReader, validateTree } from '../kit/index.ts';
import { MAX_CITIES } from './instance.ts';

export default function validate(input: LineReader): void {
  const [cities] = input.lineOfInts(1, 2, MAX_CITIES, 'the number of cities');
  validateTree(input, cities);
}
