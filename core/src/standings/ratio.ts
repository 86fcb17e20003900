import { Exact, type Score, type Scoring } from '@podium/judge';

export type Objective = Scoring['objective'];

/**
 * Ratios are worked to 40 places and their sums shown to 30. The spare places absorb the rounding, so sums that are
 * equal as fractions (1/3 + 2/3 and 1/2 + 1/2) come out equal, and tie.
 */
export const WORKING_PLACES = 40;
export const SHOWN_PLACES = 30;

export function isBetter(score: Score | Exact, other: Score | Exact, objective: Objective): boolean {
  return new Exact(score).cmp(other) === (objective === 'min' ? -1 : 1);
}

/** best/score when minimising and score/best when maximising. It is 1 for the best or better, and never below 0. */
export function ratioToBest(score: Score, best: Score, objective: Objective): Exact {
  if (!isBetter(best, score, objective)) return new Exact(1);
  const [smaller, larger] = objective === 'min' ? [best, score] : [score, best];
  return new Exact(smaller).lte(0) ? new Exact(0) : new Exact(smaller).div(larger).toDecimalPlaces(WORKING_PLACES);
}
