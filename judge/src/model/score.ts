import { Decimal } from 'decimal.js';

/** An exact decimal in plain notation, such as `"46"` or `"0.000000024"`. Never a JavaScript number. */
export type Score = string;

/** Arithmetic on scores. Sums and products are exact at any size that a checker may report. */
export const Exact = Decimal.clone({ precision: 200, rounding: Decimal.ROUND_HALF_EVEN });
export type Exact = Decimal;

export function toScore(value: Decimal.Value): Score {
  return new Exact(value).toFixed();
}
