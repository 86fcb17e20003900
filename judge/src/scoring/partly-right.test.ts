import { expect, test } from 'vitest';
import { isPartlyRight } from './partly-right.ts';

test.each([
  ['AC', '10', '100', true],
  ['AC', '9', '10', true],
  ['AC', '0', '100', true],
  ['AC', '99.99999999999999999999', '100', true],
  ['AC', '100.0', '100', false],
  ['AC', '0', '0', false],
  ['AC', null, '100', false],
  ['AC', '10', null, false],
  ['WA', '10', '100', false],
  [null, '0', '100', false],
] as const)('%s with %s of %s is partly right: %s', (verdict, score, points, expected) => {
  expect(isPartlyRight({ verdict, score }, points)).toBe(expected);
});
