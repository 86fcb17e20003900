import { expect, test } from 'vitest';
import { check } from '../test/programs.ts';
import { checkInteger } from './index.ts';

test.each(['-4711', ' \r\n-4711\t\n', '-04711'])('%j is the answer', (output) => {
  expect(check(checkInteger, '', output, '-4711\n').verdict).toBe('AC');
});

test.each(['', '4710', '4711 1', '+4711', '4711.0', '\0\xff', '9'.repeat(18)])('%j is wrong', (output) => {
  expect(check(checkInteger, '', output, '4711\n').verdict).toBe('WA');
});

test('the message keeps the answer back', () => {
  expect(check(checkInteger, '', '12', '4711').message).toBe('12 is not the right answer');
});

test("a missing answer is the judge's fault, whatever the output", () => {
  expect(check(checkInteger, '', 'x', '').verdict).toBe('JE');
});
