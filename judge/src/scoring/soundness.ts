import type { Scoring } from '../model/test-set.ts';

/** A failed test that costs 0 is the best result there is, when costs are added up. */
export function rewardsFailure({ objective, onFailure, ranking }: Scoring): boolean {
  return objective === 'min' && onFailure === 'zero' && ranking === 'total';
}
