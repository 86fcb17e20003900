import { expect, test } from 'vitest';
import { Random } from './index.ts';

const firstBits = (seed) => {
  const random = new Random(seed);
  return [random.bits(), random.bits(), random.bits()];
};

/** Draws 60,000 times, and requires each of `valueCount` values within five standard deviations of its share. */
function expectEven(valueCount, draw) {
  const counts = new Map();
  for (let round = 0; round < 60_000; round++) {
    const value = draw();
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const share = 60_000 / valueCount;
  expect(counts.size).toBe(valueCount);
  for (const count of counts.values()) expect(Math.abs(count - share)).toBeLessThan(5 * Math.sqrt(share));
  return [...counts.keys()].sort();
}

test('the stream never changes, since the pinned tests depend on it', () => {
  expect(firstBits('podium')).toEqual([2492701531, 4044697420, 77862746]);
});

test('seeds that differ slightly give different streams', () => {
  const seeds = Array.from({ length: 5000 }, (_, seed) => seed);
  expect(new Set(seeds.map((seed) => String(firstBits(seed)))).size).toBe(seeds.length);
});

test('ranges are even and include just their own ends', () => {
  const random = new Random('ranges');
  expect(expectEven(4, () => random.below(4))).toEqual([0, 1, 2, 3]);
  expect(expectEven(4, () => random.int(-1, 2))).toEqual([-1, 0, 1, 2]);
  expectEven(2, () => random.chance(0.5));
  expectEven(3, () => random.pick('abc'));
});

test('a range beyond 32 bits is even in its low bits and its high ones', () => {
  const random = new Random('wide');
  expectEven(8, () => random.int(0, 2 ** 50 - 1) % 8);
  expectEven(8, () => Math.floor(random.int(0, 2 ** 50 - 1) / 2 ** 47));
});

test('every permutation is equally likely', () => {
  const random = new Random('shuffle');
  expect(expectEven(24, () => random.permutation(4).join(''))[0]).toBe('0123');
});
