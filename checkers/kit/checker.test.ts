import { expect, test } from 'vitest';
import { check } from '../test/programs.ts';
import { decimalRatio } from './index.ts';

test.each([
  [0n, 7n, 12, '0'],
  [100n, 1n, 12, '100'],
  [100n, 1n, 0, '100'],
  [1n, 2n, 0, '1'],
  [1n, 3n, 0, '0'],
  [1n, 8n, 2, '0.13'],
  [2n, 3n, 12, '0.666666666667'],
  [1n, 1000n, 12, '0.001'],
  [9999n, 1000n, 2, '10'],
  [10n ** 20n + 1n, 10n, 12, '10000000000000000000.1'],
])('%i / %i to %i places is %s', (numerator, denominator, places, text) => {
  expect(decimalRatio(numerator, denominator, places)).toBe(text);
});

const adding = ({ input, output, answer }) => ({
  score: BigInt(input.int() + answer.int() + output.int()) * 10n ** 20n,
});

test.each([
  ['1', '2', '3', 'AC', '600000000000000000000', ''],
  ['1', 'x', '3', 'WA', null, 'expected an integer'],
  ['1', '2 2', '3', 'WA', null, 'expected nothing more'],
  ['x', '2', '3', 'JE', null, 'bad input'],
  ['1', '2', 'x', 'JE', null, 'bad answer'],
])('the input %j, output %j and answer %j are %s', (input, output, answer, verdict, score, message) => {
  expect(check(adding, input, output, answer)).toEqual({ verdict, score, message: expect.stringContaining(message) });
});

test("a checker's crash is never the contestant's fault", () => {
  expect(check(() => decimalRatio(1n, 0n), '', '')).toMatchObject({ verdict: 'JE', score: null });
});
