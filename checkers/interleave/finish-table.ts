import { DIGITS, type Instance, STRING_LENGTH } from './instance.ts';
import { nextSteps, type Walk } from './walk.ts';

/** Follows the last digit of each string. */
export const END = DIGITS;
/** The places that each string has in {@link FinishTable.digits}. */
export const STRIDE = STRING_LENGTH + 1;
/** Cached placements of one digit: an edit mostly moves a string by a visit or two to that digit. */
const WAYS = 4;

/**
 * Tells where the rest of a string would finish if it joined a walk at a given step. Two placements that put one digit
 * on the same step agree from there on, so with a cache most answers take a look-up or two.
 */
export class FinishTable {
  /** The chosen strings, without repeated neighbours. */
  readonly digits: Uint8Array;
  private readonly cachedStep: Int32Array;
  private readonly cachedFinish: Int32Array;
  private readonly missed = new Int32Array(STRING_LENGTH);
  private next: Int32Array = new Int32Array(0);
  private wayOfStep = new Uint8Array(0);

  constructor(capacity: number) {
    this.digits = new Uint8Array(capacity * STRIDE);
    this.cachedStep = new Int32Array(this.digits.length * WAYS);
    this.cachedFinish = new Int32Array(this.digits.length * WAYS);
  }

  /** Call `setWalk` afterwards. */
  setStrings({ start, digits }: Instance, strings: readonly number[]): void {
    for (const [index, string] of strings.entries()) {
      let place = index * STRIDE;
      for (let at = start[string]; at < start[string + 1]; at++) {
        if (at === start[string] || digits[at] !== digits[at - 1]) this.digits[place++] = digits[at];
      }
      this.digits[place] = END;
    }
  }

  setWalk(walk: Walk): void {
    const visits = new Int32Array(DIGITS);
    this.next = nextSteps(walk);
    this.wayOfStep = new Uint8Array(walk.length + 1);
    for (let step = 0; step < walk.length; step++) this.wayOfStep[step] = visits[walk[step]]++ % WAYS;
    this.cachedStep.fill(-1);
  }

  /** The step of a string's last digit when those from `place` on go as early as they can, from step `from`. */
  finish(place: number, from: number): number {
    const { digits, next, wayOfStep, cachedStep, cachedFinish, missed } = this;
    let step = from;
    let misses = 0;
    for (let at = place; digits[at] !== END; at++) {
      step = next[step * DIGITS + digits[at]];
      const slot = at * WAYS + wayOfStep[step];
      if (cachedStep[slot] === step) {
        step = cachedFinish[slot];
        break;
      }
      cachedStep[slot] = step;
      missed[misses++] = slot;
    }
    while (misses > 0) cachedFinish[missed[--misses]] = step;
    return step;
  }
}
