import { expect, test } from 'vitest';
import { Random } from './index.ts';
import { written } from './writer.ts';

const CHUNK = 1 << 16;

test('integers of every size are written as JavaScript prints them', () => {
  const random = new Random('writer');
  const values = [0, 9, 10, 999_999_999, 1e9, 2 ** 31 - 1, 2 ** 31, -1, -(2 ** 31), Number.MAX_SAFE_INTEGER];
  for (let count = 0; count < 40_000; count++) values.push(random.int(-9, 10 ** random.below(16)));
  expect(written((output) => output.lineOfInts(values))).toBe(`${values.join(' ')}\n`);
});

test('a line has one space between tokens and none at its ends', () => {
  const text = written((output) => {
    output.int(1);
    output.line('two', 3);
    output.line();
    output.line(4);
  });
  expect(text).toBe('1 two 3\n\n4\n');
});

test('words that fill a chunk, or overflow it, lose nothing', () => {
  for (let length = CHUNK - 24; length < CHUNK + 3; length++) {
    const word = 'x'.repeat(length);
    const text = written((output) => {
      output.line(word);
      output.line();
      output.line(7, word, 1234567890);
    });
    expect(text === `${word}\n\n7 ${word} 1234567890\n`, `length ${length}`).toBe(true);
  }
});
