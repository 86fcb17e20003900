import { DIGITS, type Instance, STRING_LENGTH } from './instance.ts';
import { nextSteps, type Walk } from './walk.ts';

/** How all the strings fit one walk, each as early as it can. */
export interface Fit {
  /** The step of each string's last digit, or the walk's length if it does not fit. */
  finish: Int32Array;
  /** The length of the shortest start of the walk that they all fit; more than the walk's if there is none. */
  needed: number;
}

/**
 * The strings stored a position at a time, so that neighbouring look-ups belong to different strings and none waits
 * for the one before. A short string repeats its last digit, which is free.
 */
export class Columns {
  private readonly count: number;
  private readonly digits: Uint8Array;

  constructor({ count, start, digits }: Instance) {
    this.count = count;
    this.digits = new Uint8Array(count * STRING_LENGTH);
    for (let string = 0; string < count; string++) {
      for (let position = 0; position < STRING_LENGTH; position++) {
        this.digits[position * count + string] = digits[Math.min(start[string] + position, start[string + 1] - 1)];
      }
    }
  }

  fit(walk: Walk): Fit {
    const { count, digits } = this;
    const next = nextSteps(walk);
    const finish = new Int32Array(count);
    for (let column = 0; column < digits.length; column += count) {
      for (let string = 0; string < count; string++) {
        finish[string] = next[finish[string] * DIGITS + digits[column + string]];
      }
    }
    let last = 0;
    for (let string = 0; string < count; string++) last = Math.max(last, finish[string]);
    return { finish, needed: last + 1 };
  }
}

/** The `wanted` strings that finish last, or all if there are fewer. O(strings + steps). */
export function slowestStrings({ finish, needed }: Fit, wanted: number): number[] {
  const finishingAt = new Int32Array(needed);
  for (let string = 0; string < finish.length; string++) finishingAt[finish[string]]++;
  let cut = needed - 1;
  let ties = wanted;
  while (cut > 0 && ties > finishingAt[cut]) ties -= finishingAt[cut--];
  const slowest: number[] = [];
  for (let string = 0; string < finish.length; string++) {
    if (finish[string] > cut || (finish[string] === cut && ties-- > 0)) slowest.push(string);
  }
  return slowest;
}
