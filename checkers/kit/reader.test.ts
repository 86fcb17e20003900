import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { LineReader, Random, Reader } from './index.ts';

const CHUNK = 1 << 16;
const folder = mkdtempSync(join(tmpdir(), 'podium-reader-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** What `read` returns or throws when the text comes from a file, a chunk at a time. */
function fromFile(text, read, Kind = Reader) {
  writeFileSync(join(folder, 'text'), text, 'latin1');
  const descriptor = openSync(join(folder, 'text'), 'r');
  try {
    return read(new Kind(descriptor));
  } catch (error) {
    return error.message;
  } finally {
    closeSync(descriptor);
  }
}

test.each([
  ['0', 0],
  ['-0', 0],
  ['007', 7],
  ['\r\n\t -12\n', -12],
  ['9007199254740991', Number.MAX_SAFE_INTEGER],
])('%j is the integer %i', (text, value) => {
  expect(new Reader(text).int()).toBe(value);
});

test.each(['+1', '1.0', '1e0', '1x', '-', '--1', '0x1', '1\0', '\f1', '0'.repeat(19)])('%j is no integer', (text) => {
  expect(() => new Reader(text).int()).toThrow('not an integer of 1 to 18 digits');
});

test('an integer that a double would round is out of range', () => {
  expect(() => new Reader('9007199254740993').int()).toThrow('found "9007199254740993"');
});

test('a real is decimal and finite', () => {
  const reader = new Reader('1 -2.5 .5 3. 1e-3');
  expect(Array.from({ length: 5 }, () => reader.real())).toEqual([1, -2.5, 0.5, 3, 0.001]);
  for (const text of ['nan', 'Infinity', '1e999', '0x10', '.', '1,5']) {
    expect(() => new Reader(text).real()).toThrow('not a finite number');
  }
});

test('a rejection names its place, and quotes a little of the token in printable form', () => {
  const reader = new Reader(Buffer.from(`\0\xff${'x'.repeat(99)}`, 'latin1'));
  reader.place = () => 'move 3';
  expect(() => reader.int(1, 2, 'a tube')).toThrow(`move 3: expected a tube, found "\\x00\\xff${'x'.repeat(22)}..."`);
});

test('every kind of token reads the same wherever a chunk ends in it', () => {
  const tokens = '-000000123456789012 -12.5e1\r\nword 1234567890123456789';
  for (let inside = 0; inside <= tokens.length; inside++) {
    const found = [];
    const fault = fromFile(' '.repeat(CHUNK - inside) + tokens, (reader) => {
      found.push(reader.int(), reader.real(), reader.word(), reader.line);
      reader.int();
    });
    expect(found).toEqual([-123456789012, -125, 'word', 2]);
    expect(fault).toContain('found "1234567890123456789", which is not an integer');
  }
});

test('many chunks of integers and mixed blanks are read in full', () => {
  const random = new Random('reader');
  const values = Array.from({ length: 40_000 }, () => random.int(-9, 10 ** random.below(16)));
  const text = values.map((value) => random.pick([' ', '\n', '\r\n', '\t  ']) + value).join('');
  expect(fromFile(text, (reader) => [values.map(() => reader.int()), reader.atEnd()])).toEqual([values, true]);
});

test('a word may be longer than a chunk, but not than its limit', () => {
  const word = 'ab'.repeat(2 * CHUNK);
  expect(fromFile(` ${word} 5`, (reader) => [reader.word(word.length), reader.int()])).toEqual([word, 5]);
  expect(fromFile(word, (reader) => reader.word(word.length - 1))).toContain(`at most ${word.length - 1} bytes`);
});

test('lines hold wherever a chunk ends in them', () => {
  const lines = '1 2 \r\n3\n4';
  for (let inside = 0; inside <= lines.length; inside++) {
    const read = (reader) => [reader.lineOfInts(2, 1, 9, 'a digit'), reader.lineOfInts(2, 1, 9, 'a digit')];
    const fault = fromFile(' '.repeat(CHUNK - inside) + lines, read, LineReader);
    expect(fault).toBe('line 2: expected a digit, found the end of the line');
  }
});
