import type { Point } from '../kit/index.ts';
import { MAX_COORDINATE, MAX_LOCATIONS } from './instance.ts';

const SPAN = 2 * MAX_COORDINATE + 1;
const NO_OFFSET = MAX_COORDINATE * SPAN + MAX_COORDINATE;

/** For each offset between two points, a number that it shares with just those parallel to it. */
function directionTable(): Uint16Array {
  const directions = new Uint16Array(SPAN * SPAN);
  // The first offset met in a direction is its shortest, and the others are multiples of that.
  for (let dx = 0, count = 0; dx <= MAX_COORDINATE; dx++) {
    for (let dy = dx === 0 ? 1 : -MAX_COORDINATE; dy <= MAX_COORDINATE; dy++) {
      const step = dx * SPAN + dy;
      if (directions[NO_OFFSET + step] > 0) continue;
      count++;
      for (let times = 1; times * Math.max(dx, Math.abs(dy)) <= MAX_COORDINATE; times++) {
        directions[NO_OFFSET + times * step] = directions[NO_OFFSET - times * step] = count;
      }
    }
  }
  return directions;
}

const DIRECTIONS = directionTable();

/** A set of distinct points with no three in line. A new point must see each of the others in a different direction. */
export class GeneralPosition {
  size = 0;
  private readonly codes = new Int32Array(MAX_LOCATIONS);
  private readonly seenInRound = new Int32Array(DIRECTIONS.length);
  private round = 0;

  /** False, with the set unchanged, if the point would break the rule. O(size). */
  add(x: number, y: number): boolean {
    const { codes, seenInRound, size } = this;
    const code = x * SPAN + y;
    const round = ++this.round;
    for (let index = 0; index < size; index++) {
      const direction = DIRECTIONS[NO_OFFSET + code - codes[index]];
      if (direction === 0 || seenInRound[direction] === round) return false;
      seenInRound[direction] = round;
    }
    codes[this.size++] = code;
    return true;
  }

  points(): Point[] {
    return Array.from(this.codes.subarray(0, this.size), (code): Point => [Math.floor(code / SPAN), code % SPAN]);
  }
}
