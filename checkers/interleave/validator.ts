import { type LineReader, leastSize } from '../kit/index.ts';
import { readString, STRING_COUNT, STRING_LENGTH } from './instance.ts';

export default function validate(input: LineReader, args: string[]): void {
  const [count] = input.lineOfInts(1, leastSize(args, STRING_COUNT), STRING_COUNT, 'the number of strings');
  for (let string = 0; string < count; string++) {
    const { length } = readString(input);
    if (length < leastSize(args, STRING_LENGTH)) {
      input.reject(`a string must have ${STRING_LENGTH} digits, not ${length}`);
    }
    input.endLine();
  }
}
