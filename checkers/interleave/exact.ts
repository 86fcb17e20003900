import { DIGITS, type Instance } from './instance.ts';

const MAX_STATES = 100_000;

/**
 * The best output, or null if the input is too large for this. A state says how many digits each string has given, as
 * a number in mixed radix, and is priced for each digit that may have come last. O(states × strings × 10).
 */
export function cheapestOrder({ count, start, digits }: Instance): number[] | null {
  const stride = [1];
  for (let string = 0; string < count; string++) {
    stride.push(stride[string] * (start[string + 1] - start[string] + 1));
    if (stride[string + 1] > MAX_STATES) return null;
  }
  const finished = stride[count] - 1;
  const remaining = new Float64Array(stride[count] * DIGITS).fill(Number.POSITIVE_INFINITY, 0, finished * DIGITS);
  const choice = new Uint8Array(remaining.length);
  const nextOf = (state: number, string: number): number =>
    start[string] + Math.floor((state % stride[string + 1]) / stride[string]);

  for (let state = finished - 1; state >= 0; state--) {
    for (let string = 0; string < count; string++) {
      const at = nextOf(state, string);
      if (at === start[string + 1]) continue;
      const afterwards = remaining[(state + stride[string]) * DIGITS + digits[at]];
      for (let last = 0; last < DIGITS; last++) {
        const cost = (digits[at] - last) * (digits[at] - last) + afterwards;
        if (cost >= remaining[state * DIGITS + last]) continue;
        remaining[state * DIGITS + last] = cost;
        choice[state * DIGITS + last] = string;
      }
    }
  }

  // The first digit is free, as if whichever digit suits best had come before it.
  let last = remaining.indexOf(Math.min(...remaining.subarray(0, DIGITS)));
  const order: number[] = [];
  for (let state = 0; state < finished; ) {
    const string = choice[state * DIGITS + last];
    order.push(string + 1);
    last = digits[nextOf(state, string)];
    state += stride[string];
  }
  return order;
}
