import type { Parameters, Random, Writer } from '../kit/index.ts';
import { STRING_COUNT, STRING_LENGTH } from './instance.ts';

/** Each digit is drawn evenly from its type's alphabet. In type 2, 0 and 1 each fill 16 places of 40. */
const ALPHABETS = { 1: '0123456789', 2: `${'01'.repeat(16)}23456789` };

/** `type` is 1 or 2; `n` and `length` give smaller inputs than the real ones. */
export default function generate(random: Random, parameters: Parameters, output: Writer): void {
  const alphabet = Buffer.from(parameters.choice('type', ALPHABETS));
  const count = parameters.number('n', STRING_COUNT);
  const text = Buffer.alloc(parameters.number('length', STRING_LENGTH));
  output.line(count);
  for (let string = 0; string < count; string++) {
    for (let at = 0; at < text.length; at++) text[at] = random.pick(alphabet);
    output.line(text.toString('latin1'));
  }
}
