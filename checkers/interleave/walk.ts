import { DIGITS, type Instance } from './instance.ts';

/**
 * A walk is a sequence of digits, each 1 away from the one before. A string fits it if the string's digits can be
 * placed on its steps in order, equal neighbours sharing a step. A walk that every string fits gives an interleaving
 * that costs one less than its length, provided that each step holds a digit.
 */
export type Walk = Uint8Array;

/** Entry `step * DIGITS + digit` is the first step from `step` on that shows `digit`, or the walk's length. */
export function nextSteps(walk: Walk): Int32Array {
  const next = new Int32Array((walk.length + 1) * DIGITS).fill(walk.length);
  for (let step = walk.length - 1; step >= 0; step--) {
    next.copyWithin(step * DIGITS, (step + 1) * DIGITS, (step + 2) * DIGITS);
    next[step * DIGITS + walk[step]] = step;
  }
  return next;
}

/** The step of each digit when every string goes as early as it can. */
export function earliestSteps({ count, start, digits }: Instance, walk: Walk): Int32Array {
  const next = nextSteps(walk);
  const steps = new Int32Array(digits.length);
  for (let string = 0; string < count; string++) {
    for (let at = start[string], step = 0; at < start[string + 1]; at++) {
      step = next[step * DIGITS + digits[at]];
      steps[at] = step;
    }
  }
  return steps;
}

/** `rounds` sweeps from 0 to 9 and back, each after `dwell` trips from 0 to 1 and back. */
export function sweeps(rounds: number, dwell: number): Walk {
  const round = `${'01'.repeat(dwell)}012345678987654321`;
  return Uint8Array.from(round.repeat(rounds), Number);
}
