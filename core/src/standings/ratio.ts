import { Exact, type Score, type Scoring } from '@podium/judge';
import { divideRounding, placesOf, toUnits } from './units.ts';

export type Objective = Scoring['objective'];

/**
 * Ratios are worked to 40 places and their sums shown to 30. The spare places absorb the rounding, so sums that are
 * equal as fractions (1/3 + 2/3 and 1/2 + 1/2) come out equal, and tie.
 */
export const WORKING_PLACES = 40;
export const SHOWN_PLACES = 30;

export const SPARE = 10n ** BigInt(WORKING_PLACES - SHOWN_PLACES);

/** A ratio of 1, in units of the last working place. */
export const ONE = 10n ** BigInt(WORKING_PLACES);

/** From units of the last working place to those of the last shown one. */
export function toShownUnits(units: bigint): bigint {
  return divideRounding(units, SPARE);
}

export function isBetter(score: Score | Exact, other: Score | Exact, objective: Objective): boolean {
  return new Exact(score).cmp(other) === (objective === 'min' ? -1 : 1);
}

/** best/score when minimising and score/best when maximising: 1 for the best or better, and never below 0. */
export function ratioUnits(score: Score, best: Score, objective: Objective): bigint {
  const places = Math.max(placesOf(score), placesOf(best));
  const smaller = toUnits(objective === 'min' ? best : score, places);
  const larger = toUnits(objective === 'min' ? score : best, places);
  if (smaller >= larger) return ONE;
  return smaller <= 0n ? 0n : divideRounding(smaller * ONE, larger);
}
