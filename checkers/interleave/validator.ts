import type { LineReader } from '../kit/index.ts';
import { readString, STRING_COUNT, STRING_LENGTH } from './instance.ts';

/** With the flag `--sample`, the count and the lengths may be below the real ones. */
export default function validate(input: LineReader, args: string[]): void {
  const sample = args.includes('--sample');
  const [count] = input.lineOfInts(1, sample ? 1 : STRING_COUNT, STRING_COUNT, 'the number of strings');
  for (let string = 0; string < count; string++) {
    const { length } = readString(input);
    if (!sample && length !== STRING_LENGTH) input.reject(`a string must have ${STRING_LENGTH} digits, not ${length}`);
    input.endLine();
  }
}
