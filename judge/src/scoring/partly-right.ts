import { Exact, type Score } from '../model/score.ts';
import type { Verdict } from '../model/verdict.ts';

/** Whether a test, a group or a whole attempt was accepted with less than the `points` that were on offer. */
export function isPartlyRight(result: { verdict: Verdict | null; score: Score | null }, points: Score | null): boolean {
  return result.verdict === 'AC' && result.score !== null && points !== null && new Exact(result.score).lt(points);
}
