import { DIGITS, type Instance } from './instance.ts';
import { nextSteps, type Walk } from './walk.ts';

/**
 * The step of each digit. A step that holds none would turn two steps of 1 into one of 2, so strings take turns to go
 * as early and as late as they can: the early ones fill the start of the walk, and the late ones its end.
 */
function placeDigits({ count, start, digits }: Instance, walk: Walk): Int32Array {
  const steps = new Int32Array(digits.length);
  const next = nextSteps(walk);
  for (let string = 0; string < count; string += 2) {
    for (let at = start[string], step = 0; at < start[string + 1]; at++) {
      step = next[step * DIGITS + digits[at]];
      steps[at] = step;
    }
  }
  const previous = nextSteps(walk.toReversed());
  for (let string = 1; string < count; string += 2) {
    for (let at = start[string + 1] - 1, fromEnd = 0; at >= start[string]; at--) {
      fromEnd = previous[fromEnd * DIGITS + digits[at]];
      steps[at] = walk.length - 1 - fromEnd;
    }
  }
  return steps;
}

/** The output for a walk that every string fits: string numbers from 1, counting-sorted by step. */
export function schedule(instance: Instance, walk: Walk): Int32Array {
  const { count, start } = instance;
  const steps = placeDigits(instance, walk);
  const free = new Int32Array(walk.length + 1);
  for (let at = 0; at < steps.length; at++) free[steps[at] + 1]++;
  for (let step = 0; step < walk.length; step++) free[step + 1] += free[step];
  const order = new Int32Array(steps.length);
  for (let string = 0; string < count; string++) {
    for (let at = start[string]; at < start[string + 1]; at++) order[free[steps[at]]++] = string + 1;
  }
  return order;
}
