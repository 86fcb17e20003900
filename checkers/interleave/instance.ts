import type { Reader } from '../kit/index.ts';

export const STRING_COUNT = 10_000;
export const STRING_LENGTH = 100;
export const DIGITS = 10;
const ZERO = 48;

/** String `s` is `digits[start[s]]` up to `digits[start[s + 1]]`. None is empty. */
export interface Instance {
  count: number;
  start: Int32Array;
  digits: Uint8Array;
}

export function readString(input: Reader): string {
  const text = input.word(STRING_LENGTH, 'a string');
  if (!/^\d+$/.test(text)) input.reject('a string must hold decimal digits alone');
  return text;
}

export function readInstance(input: Reader): Instance {
  const count = input.int(1, STRING_COUNT, 'the number of strings');
  const strings = Array.from({ length: count }, () => readString(input));
  const start = new Int32Array(count + 1);
  for (let string = 0; string < count; string++) start[string + 1] = start[string] + strings[string].length;
  const digits = Buffer.from(strings.join(''), 'latin1');
  for (let at = 0; at < digits.length; at++) digits[at] -= ZERO;
  return { count, start, digits };
}

/** The digits of the interleaved string that an output describes. With the right length, no string can be left over. */
export function readInterleaving({ count, start, digits }: Instance, output: Reader): Uint8Array {
  const cursor = start.slice();
  const interleaving = new Uint8Array(digits.length);
  let position = 0;
  output.place = (): string => `position ${position + 1}`;
  for (; position < digits.length; position++) {
    const string = output.int(1, count, 'the number of a string') - 1;
    if (cursor[string] === start[string + 1]) output.reject(`string ${string + 1} has no digits left`);
    interleaving[position] = digits[cursor[string]++];
  }
  return interleaving;
}

export function costOf(interleaving: Uint8Array): number {
  let cost = 0;
  for (let at = 1; at < interleaving.length; at++) {
    const step = interleaving[at] - interleaving[at - 1];
    cost += step * step;
  }
  return cost;
}
