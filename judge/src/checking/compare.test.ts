import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { compare } from './compare.ts';

const folder = mkdtempSync(join(tmpdir(), 'podium-compare-'));
afterAll(() => rmSync(folder, { recursive: true }));

const bytes = (text) => Buffer.from(text, 'latin1');
const tokens = (output, answer, flags = '') =>
  compare({ kind: 'tokens' }, bytes(output), bytes(answer), flags.split(' ').filter(Boolean));
const lines = (output, answer, strict) => compare({ kind: 'lines', strict }, bytes(output), bytes(answer), []);

const piece = fc.constantFrom('a', 'A', '1', ' ', '\t', '\n', '\r\n', '\r', '\v', '\f', '\0', '\xff', '\xa0', '\xdf');
/** A text and a near copy, so that both verdicts are common. */
const pair = fc
  .tuple(fc.array(piece, { maxLength: 8 }), fc.nat(8), fc.nat(1), fc.array(piece, { maxLength: 2 }))
  .map(([text, at, removed, added]) => [text.toSpliced(at, removed, ...added).join(''), text.join('')]);

async function agrees(judge, canonical) {
  const seen = { AC: 0, WA: 0 };
  const property = fc.asyncProperty(pair, async ([output, answer]) => {
    const { verdict } = await judge(output, answer);
    if (output !== answer) seen[verdict]++;
    expect(verdict).toBe(JSON.stringify(canonical(output)) === JSON.stringify(canonical(answer)) ? 'AC' : 'WA');
  });
  await fc.assert(property, { seed: 4, numRuns: 3000 });
  expect(Math.min(seen.AC, seen.WA)).toBeGreaterThan(0);
}

const lower = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
const split = (text) => text.split(/[ \t\n\r\v\f]+/).filter(Boolean);

describe('tokens', () => {
  test('ignores spacing and ASCII case', () => agrees(tokens, (text) => split(lower(text))));
  test('case_sensitive', () => agrees((output, answer) => tokens(output, answer, 'case_sensitive'), split));
  test('space_change_sensitive', () =>
    agrees((output, answer) => tokens(output, answer, 'space_change_sensitive'), lower));

  test.each([
    ['1.0', '1', '', 'WA'],
    ['1.0', '1', 'float_tolerance 0', 'AC'],
    ['.5 5. +1E1 -0', '0.5 5 10 0', 'float_tolerance 0', 'AC'],
    ['100.5', '100', 'float_absolute_tolerance 0.5', 'AC'],
    ['100.5', '100', 'float_absolute_tolerance 0.25', 'WA'],
    ['100.5', '100', 'float_relative_tolerance 0.01', 'AC'],
    ['0.001', '0', 'float_relative_tolerance 0.01', 'WA'],
    ['0.001 1001', '0 1000', 'float_tolerance 0.01', 'AC'],
    ['2', '1', 'float_relative_tolerance 0.5', 'WA'],
    ['1', '2', 'float_relative_tolerance 0.5', 'AC'],
    ['nan', '1', 'float_tolerance 1e9', 'WA'],
    ['0x1', '1', 'float_tolerance 1e9', 'WA'],
    ['Infinity', '1', 'float_tolerance 1e9', 'WA'],
    ['1', '1e999', 'float_tolerance 1', 'WA'],
    ['', '0', 'float_tolerance 1', 'WA'],
    ['0 0', '0', 'float_tolerance 1', 'WA'],
    ['YES 1.00', 'yes 1', 'float_tolerance 0', 'AC'],
    ['1.0  2', '1 2', 'float_tolerance 0 space_change_sensitive', 'WA'],
    ['1.0 2', '1 2.0', 'float_tolerance 0 space_change_sensitive', 'AC'],
    ['1', '1', 'float_tolerance', 'JE'],
    ['1', '1', 'float_tolerance -1', 'JE'],
    ['1', '1', 'constructor', 'JE'],
  ])('%j against %j with "%s" is %s', async (output, answer, flags, verdict) => {
    expect((await tokens(output, answer, flags)).verdict).toBe(verdict);
  });

  test('names the line and both tokens, for the jury alone', async () => {
    expect(await tokens('1\n2\nfour\0', '1 2 three')).toEqual({
      verdict: 'WA',
      juryMessage: 'Line 3: expected "three", found "four\\u0000".',
    });
  });
});

describe('lines', () => {
  const loosely = (text) => text.replace(/[ \t\r]+(?=\n|$)/g, '').replace(/\n+$/, '');
  const strictly = (text) => text.replace(/(?<=[^\n])$/, '\n').replace(/\r+\n/g, '\n');
  test('forgives blanks at the ends of lines', () => agrees((output, answer) => lines(output, answer, false), loosely));
  test('when strict, forgives only line endings', () =>
    agrees((output, answer) => lines(output, answer, true), strictly));

  test('names the place', async () => {
    expect((await lines('a\nb  c\n', 'a\nb c\n', false)).juryMessage).toBe(
      'Line 2, column 3: expected "c", found " c".',
    );
  });
});

describe.each([{ kind: 'tokens' }, { kind: 'lines', strict: false }])('$kind, on files of many chunks', (comparer) => {
  function file(name, text) {
    writeFileSync(join(folder, name), text);
    return { path: join(folder, name), size: text.length };
  }
  const answer = `${'12345 678\n'.repeat(250_000)}${'x'.repeat(600_000)}\n`;

  test.each([
    ['the same', answer, 'AC'],
    ['CRLF', answer.replaceAll('\n', '\r\n'), 'AC'],
    ['a wrong last byte', answer.replace(/x\n/, 'y\n'), 'WA'],
    ['one byte short', answer.slice(0, -2), 'WA'],
  ])('%s', async (_name, output, verdict) => {
    expect((await compare(comparer, file('output', output), file('answer', answer), [])).verdict).toBe(verdict);
  });
});
