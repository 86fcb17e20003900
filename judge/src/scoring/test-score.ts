import { Exact, type Score } from '../model/score.ts';
import type { ScoreScale, TestCase, TestSet } from '../model/test-set.ts';

/** A test's score, or why the checker is at fault, which makes the verdict `JE`. */
export type TestScore = { score: Score | null; fault?: undefined } | { score?: undefined; fault: string };

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;
/** On each side of the point: `Exact` adds any number of such scores, and weighs them, without rounding. */
const MAX_DIGITS = 70;
const MAX_LENGTH = 400;

/** The number that a jury's program printed, or what is wrong with it. */
export function parseScore(text: string): Exact | string {
  const trimmed = text.trim();
  const quoted = JSON.stringify(trimmed.length > 40 ? `${trimmed.slice(0, 40)}...` : trimmed);
  const tooLong = `${quoted} has more than ${MAX_DIGITS} digits before or after the point`;
  if (trimmed.length > MAX_LENGTH) return tooLong;
  if (!NUMBER.test(trimmed)) return `${quoted} is not a number`;
  if (Math.abs(Number(trimmed.split(/e/i)[1] ?? 0)) > MAX_LENGTH) return tooLong;
  const value = new Exact(trimmed);
  return value.e >= MAX_DIGITS || value.decimalPlaces() > MAX_DIGITS ? tooLong : value;
}

function boundedScore(value: Exact, points: Exact, scale: ScoreScale): TestScore {
  if (scale === 'raw' && points.isZero()) return { score: null };
  const full = { raw: points, fraction: 1, percent: 100, hydro: value.gt(1) ? 100 : 1 }[scale];
  if (value.gt(full)) return { fault: `the checker's score ${value.toFixed()} is above the maximum of ${full}` };
  if (points.isZero()) return { score: null };
  const score = value.mul(points).div(full);
  return { score: (scale === 'hydro' && !value.eq(full) ? score.floor() : score).toFixed() };
}

/**
 * What one test scores, from what its checker said. A test that is worth no points by itself, such as a sample or
 * a member of an all-or-nothing group, has no score; nor has a failed test of a challenge.
 */
export function testScore(
  testSet: Pick<TestSet, 'scoring'>,
  test: Pick<TestCase, 'points'>,
  accepted: boolean,
  checkerScore: string | null,
  scale: ScoreScale,
): TestScore {
  const points = test.points === null ? null : new Exact(test.points);
  if (!accepted) return { score: testSet.scoring.kind === 'challenge' || points?.isZero() ? null : '0' };
  if (checkerScore === null) {
    if (points === null) return { fault: 'the checker accepted the output, but gave no score' };
    return { score: points.isZero() ? null : points.toFixed() };
  }
  const value = parseScore(checkerScore);
  if (typeof value === 'string') return { fault: `the checker's score ${value}` };
  if (value.lt(0) && !testSet.scoring.negative) return { fault: `the checker's score ${value.toFixed()} is negative` };
  if (points !== null) return boundedScore(value, points, scale);
  if (scale !== 'raw') return { fault: 'the checker gave a share of the points, but this test has no maximum' };
  return { score: value.toFixed() };
}
