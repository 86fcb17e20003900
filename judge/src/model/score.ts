import { Decimal } from 'decimal.js';

/** An exact decimal in plain notation, such as `"46"` or `"0.000000024"`. Never a JavaScript number. */
export type Score = string;

/** Arithmetic on scores. Sums and products are exact at any size that a checker may report. */
export const Exact = Decimal.clone({ precision: 200, rounding: Decimal.ROUND_HALF_EVEN });
export type Exact = Decimal;

export function toScore(value: Decimal.Value): Score {
  return new Exact(value).toFixed();
}

export const USUAL_DECIMALS = 3;
const MAX_DECIMALS = 30;

/** The decimals for a column: none for whole numbers, and never so few that unequal scores look equal, or like 0. */
export function decimalsFor(scores: (Score | null)[]): number {
  const values = [...new Set(scores)].flatMap((score) => (score === null ? [] : new Exact(score)));
  const longest = values.reduce((most, value) => Math.max(most, value.decimalPlaces()), 0);
  const distinctAt = (decimals: number): number =>
    new Set([new Exact(0), ...values].map((value) => value.toDecimalPlaces(decimals).toFixed())).size;
  const distinct = distinctAt(longest);
  let decimals = Math.min(longest, USUAL_DECIMALS);
  while (decimals < MAX_DECIMALS && distinctAt(decimals) < distinct) decimals++;
  return decimals;
}
