/** Exact arithmetic for the tests' own rankings. A fraction is `[numerator, denominator]`, and is never negative. */

export const ZERO = [0n, 1n];
export const ONE = [1n, 1n];
export const HUNDRED = [100n, 1n];

/** From `1.5` or `100/3`. */
export function fraction(value) {
  const [text, divisor = '1'] = String(value).split('/');
  return [BigInt(text.replace('.', '')), BigInt(divisor) * 10n ** BigInt(text.split('.')[1]?.length ?? 0)];
}

export const times = ([a, b], [c, d]) => [a * c, b * d];
export const over = ([a, b], [c, d]) => [a * d, b * c];
export const sum = (terms) => terms.reduce(([a, b], [c, d]) => [a * d + c * b, b * d], ZERO);
export const compare = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b));
export const isZero = ([numerator]) => numerator === 0n;
export const least = (a, b) => (compare(a, b) <= 0 ? a : b);

export function rounded([numerator, denominator], places = 30) {
  const unit = 10n ** BigInt(places);
  return [(2n * numerator * unit + denominator) / (2n * denominator), unit];
}

/** With at most 30 decimals. */
export function show(value) {
  const digits = String(rounded(value)[0]).padStart(31, '0');
  return `${digits.slice(0, -30)}.${digits.slice(-30)}`.replace(/\.?0*$/, '');
}
