import { DIGITS } from './instance.ts';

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
    for (let at = step * DIGITS; at < (step + 1) * DIGITS; at++) next[at] = next[at + DIGITS];
    next[step * DIGITS + walk[step]] = step;
  }
  return next;
}

/** `rounds` sweeps from 0 to 9 and back, each after `dwell` trips from 0 to 1 and back. */
export function sweeps(rounds: number, dwell: number): Walk {
  const round = `${'01'.repeat(dwell)}012345678987654321`;
  return new Uint8Array(round.length * rounds).map((_, step) => Number(round[step % round.length]));
}

/** The walk with `extra` more steps, which carry on in its last direction and turn only at 0 and 9. */
export function extended(walk: Walk, extra: number): Walk {
  const longer = new Uint8Array(walk.length + extra);
  longer.set(walk);
  let direction = walk.length > 1 ? walk[walk.length - 1] - walk[walk.length - 2] : 1;
  for (let step = walk.length; step < longer.length; step++) {
    if (longer[step - 1] === (direction > 0 ? DIGITS - 1 : 0)) direction = -direction;
    longer[step] = longer[step - 1] + direction;
  }
  return longer;
}
