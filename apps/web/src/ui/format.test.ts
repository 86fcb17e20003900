import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimalsFor, formatBytes, formatDuration, formatScore } from './format.ts';
import { localPath } from './paths.ts';

test.each([
  ['46', '46'],
  ['9007199254740993', '9,007,199,254,740,993'],
  ['-1234.56789', '-1,234.568'],
  ['0.000000024', '0.000000024'],
  ['0.00123456', '0.001235'],
  ['0', '0'],
])('the score %s is shown as %s', (score, shown) => expect(formatScore(score)).toBe(shown));

test('in a column, unequal scores never look equal', () => {
  const score = fc.stringMatching(/^(0|99|9007199254740993)\.[059]{0,12}1$/);
  const told = (scores: string[]) => {
    const decimals = decimalsFor(scores);
    expect(new Set(scores.map((one) => formatScore(one, decimals))).size).toBe(scores.length);
  };
  fc.assert(fc.property(fc.uniqueArray(score), told), { seed: 1 });
  expect(decimalsFor(['1', null, '2'])).toBe(0);
  expect(decimalsFor(['33.333333333', '50'])).toBe(3);
});

test('sizes and durations', () => {
  expect([0, 1023, 1536, 2 ** 31].map(formatBytes)).toEqual(['0 B', '1023 B', '1.5 KiB', '2 GiB']);
  expect([12, 1500, 5_400_000, 86_400_000].map(formatDuration)).toEqual(['12 ms', '1.5 s', '1 h 30 min', '1 d']);
});

test('only a path on this site is followed after a form', () => {
  expect(localPath('/problems?cursor=2')).toBe('/problems?cursor=2');
  for (const next of ['//example.org', '/\\example.org', '/\t/example.org', 'https://example.org', '', undefined]) {
    expect(localPath(next)).toBe('/');
  }
});
