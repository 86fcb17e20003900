import { expect, test } from 'vitest';
import { Annealing, Budget, Random } from './index.ts';

const endless = () => new Budget(Number.MAX_SAFE_INTEGER);

test('cools geometrically and ends after the last batch', () => {
  const annealing = new Annealing(endless(), new Random(1), { hot: 16, cold: 1, maxBatches: 4 });
  const temperatures = [];
  while (annealing.nextBatch()) temperatures.push(Math.round(annealing.temperature * 1000) / 1000);
  expect(temperatures).toEqual([16, 8, 4, 2]);
});

test('runs no batch on a spent budget', () => {
  expect(new Annealing(new Budget(0), new Random(1), { hot: 2, cold: 1, maxBatches: 9 }).nextBatch()).toBe(false);
});

test("accepts a rise as often as Metropolis's rule says", () => {
  const annealing = new Annealing(endless(), new Random(1), { hot: 10, cold: 1, maxBatches: 1 });
  const allowances = Array.from({ length: 20_000 }, () => annealing.allowance());
  for (const rise of [0, 5, 10, 30]) {
    const share = allowances.filter((allowance) => rise < allowance).length / allowances.length;
    expect(Math.abs(share - Math.exp(-rise / 10))).toBeLessThan(0.01);
  }
});
