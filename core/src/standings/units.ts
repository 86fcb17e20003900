import { Exact, type Score } from '@podium/judge';

// A score as a whole number of its last decimal place. Work on a whole board uses these: `Exact` is far slower.

export function placesOf(score: Score): number {
  const point = score.indexOf('.');
  return point < 0 ? 0 : score.length - point - 1;
}

/** Rounded, if the score has more places than that. */
export function toUnits(score: Score, places: number): bigint {
  const lacking = places - placesOf(score);
  if (lacking < 0) return toUnits(new Exact(score).toFixed(places), places);
  return BigInt(score.replace('.', '') + '0'.repeat(lacking));
}

/** With no trailing zeros, as `Exact` writes it. */
export function fromUnits(units: bigint, places: number): Score {
  if (units < 0n) return `-${fromUnits(-units, places)}`;
  const digits = units.toString().padStart(places + 1, '0');
  const point = digits.length - places;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end--;
  return end === point ? digits.slice(0, point) : `${digits.slice(0, point)}.${digits.slice(point, end)}`;
}

/** To the nearest, and halves to even, as `Exact` rounds. The divisor is positive. */
export function divideRounding(dividend: bigint, divisor: bigint): bigint {
  if (dividend < 0n) return -divideRounding(-dividend, divisor);
  const quotient = dividend / divisor;
  const twiceRest = 2n * (dividend - quotient * divisor);
  return twiceRest > divisor || (twiceRest === divisor && quotient % 2n === 1n) ? quotient + 1n : quotient;
}
