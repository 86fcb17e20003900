import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blankTestSet } from '../formats/blank.ts';
import { findTightLimit, tightestOf, withFittingLimit, withOriginalLimit } from './time-limit.ts';

/** Tests named 0, 1, ... with these limits of their own, and the run that is tightest of these times. */
function timed(timeMs, ownLimits, times) {
  const blank = blankTestSet('exact');
  const tests = ownLimits.map((own, index) => ({ name: `${index}`, ...(own && { timeMs: own }) }));
  const testSet = { ...blank, limits: { ...blank.limits, timeMs }, tests };
  const runs = times.map((taken, index) => ({ solution: 'a.c', test: `${index}`, timeMs: taken }));
  return { ...testSet, slowestRun: tightestOf(testSet, runs) };
}

test.each([
  [1000, 0, 1000],
  [1000, 400, 1000],
  [1000, 401, 1500],
  [1000, 1100, 3000],
  [100, 45, 200],
  [7000, 5800, 14_500],
])('a limit of %i ms, with a run of %i ms, becomes %i ms', (stated, taken, fitted) => {
  const { limits, originalTimeMs } = withFittingLimit(timed(stated, [null], [taken]));
  expect([limits.timeMs, originalTimeMs]).toEqual([fitted, fitted === stated ? undefined : stated]);
});

test('a limit is tight from just over half, of the limit that the test itself has', () => {
  expect(findTightLimit(timed(1000, [null, 4000], [500, 2000]))).toBeNull();
  expect(findTightLimit(timed(1000, [null, 4000], [501, 2000]))).toMatchObject({ fittingMs: 1500 });
  expect(findTightLimit(timed(1000, [null, 4000], [10, 4400]))).toEqual({
    fittingMs: 3000,
    warning: expect.stringContaining('a.c takes 4.4 s on test 1, which is more than the time limit of 4 s'),
  });
});

test('a fitted limit leaves every run 60% to spare, lowers nothing, and can be undone', () => {
  const limit = fc.integer({ min: 1, max: 20_000 });
  const cases = fc.array(fc.tuple(fc.option(limit), fc.nat(60_000)), { minLength: 1, maxLength: 6 });
  const property = fc.property(limit, cases, (stated, pairs) => {
    const testSet = timed(
      stated,
      pairs.map(([own]) => own),
      pairs.map(([, taken]) => taken),
    );
    const fitted = withFittingLimit(testSet);
    for (const [index, [own, taken]] of pairs.entries()) {
      const inForce = fitted.tests[index].timeMs ?? fitted.limits.timeMs;
      expect(inForce).toBeGreaterThanOrEqual(own ?? stated);
      expect(5 * taken).toBeLessThanOrEqual(2 * inForce);
    }
    expect(withFittingLimit(fitted)).toEqual(fitted);
    expect(withOriginalLimit(fitted)).toEqual({ ...testSet, fitTimeLimit: true });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
