import { Exact } from '../model/score.ts';
import type { Group } from '../model/test-set.ts';

const ZERO = new Exact(0);
/** A mean is the one score that may not end. */
const MEAN_PLACES = 30;

/** What a group makes of its members' scores, before it is held to its points. */
export function aggregate(group: Group, scores: Exact[], allAccepted: boolean): Exact {
  if (scores.length === 0) return ZERO;
  const points = new Exact(group.points ?? 0);
  switch (group.aggregate) {
    case 'all':
      return allAccepted ? points : ZERO;
    case 'sum':
      return scores.reduce((a, b) => a.add(b));
    case 'mean':
      return scores
        .reduce((a, b) => a.add(b))
        .div(scores.length)
        .toDecimalPlaces(MEAN_PLACES);
    case 'min':
      return scores.reduce((a, b) => Exact.min(a, b));
    case 'max':
      return scores.reduce((a, b) => Exact.max(a, b));
    case 'product':
      return points.isZero() ? ZERO : scores.reduce((a, b) => a.mul(b).div(points)).toDecimalPlaces(MEAN_PLACES);
  }
}
