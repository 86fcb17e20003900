/** Points that are shared equally are rounded up, so three thirds of 100 make 100.000000002. Totals undo that here. */
import { Exact, type Group, type Score, shareOf, type TestSet } from '@podium/judge';
import { SHOWN_PLACES, toShownUnits, WORKING_PLACES } from '../ratio.ts';
import { fromUnits } from '../units.ts';

/** A sum that has no more places than a share is written as it is. */
const SHARE_UNIT = 10n ** BigInt(SHOWN_PLACES - 9);

const corrections = new WeakMap<Group, Exact>();

/** What turns the sum of the group's members into their true sum: 1, unless they share its points. */
function correctionOf({ tests }: TestSet, { aggregate, points, members }: Group): Exact {
  if (aggregate !== 'sum' || points === null || members.length === 0) return new Exact(1);
  const share = shareOf(points, members.length);
  const sharing = new Set(tests.filter((test) => test.points === share).map(({ name }) => name));
  const equal = members.every((member) => (typeof member === 'string' ? sharing.has(member) : member.points === share));
  return equal && share !== '0' ? new Exact(points).div(share).div(members.length) : new Exact(1);
}

/** A weighted score of the group, as it would be if its shares had not been rounded. */
export function unround(testSet: TestSet, group: Group, score: Exact): Exact {
  const correction = corrections.get(group) ?? correctionOf(testSet, group);
  corrections.set(group, correction);
  if (correction.eq(1) || score.eq(new Exact(group.points ?? 0).mul(testSet.scoring.weight))) return score;
  return score.mul(correction).toDecimalPlaces(WORKING_PLACES);
}

/** One problem's part of a total, in units of the last working place. */
export interface Share {
  units: bigint;
  unrounded: bigint;
}

/** The true sum decides the order. Where that is no short decimal, the sum of what the cells show is written. */
export function addShares(shares: Share[]): { units: bigint; score: Score } {
  const sumOf = (part: keyof Share): bigint => toShownUnits(shares.reduce((sum, share) => sum + share[part], 0n));
  const units = sumOf('unrounded');
  return { units, score: fromUnits(units % SHARE_UNIT === 0n ? units : sumOf('units'), SHOWN_PLACES) };
}
