import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rankFromScratch } from '../../test/rank-from-scratch.ts';
import { TestBests } from './test-bests.ts';

test('sums kept through any changes equal those worked out from scratch', () => {
  const score = fc.oneof(
    fc.constantFrom(null, '0', '1', '2', '3', '0.5', '100000.000000001'),
    fc.bigInt(2n ** 53n, 2n ** 53n + 3n).map(String),
  );
  const change = fc.tuple(fc.nat(4), fc.option(fc.array(score, { minLength: 5, maxLength: 5 })));
  const batches = fc.array(fc.uniqueArray(change, { selector: ([user]) => user, maxLength: 3 }), { maxLength: 12 });
  const property = fc.property(fc.constantFrom('min', 'max'), batches, (objective, history) => {
    const bests = new TestBests(5, objective);
    const held = new Map();
    for (const batch of history) {
      bests.update(
        batch.flatMap(([user]) => (held.get(user) ? [held.get(user)] : [])),
        batch.flatMap(([, scores]) => (scores ? [scores] : [])),
      );
      for (const [user, scores] of batch) held.set(user, scores);
      const results = [...held].flatMap(([user, scores]) =>
        scores ? [{ attemptId: user, submissionId: user, user, scores }] : [],
      );
      for (const [user, expected] of rankFromScratch(results, { objective, ranking: 'relative', onFailure: 'zero' })) {
        expect(bests.rate(held.get(user))).toBe(expected);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

test('results outside the table may pass 100, and move no best', () => {
  const bests = new TestBests(2, 'min');
  const ranked = ['10', '10'];
  bests.update([], [ranked]);
  expect(bests.rate(['5', '12.5'])).toBe('140');
  expect(bests.rate(ranked)).toBe('100');
});
