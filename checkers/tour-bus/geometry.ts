import type { Point } from '../kit/index.ts';

/** Positive if `c` is to the left of the line from `a` to `b`, negative if to the right, and 0 if on it. */
function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** Whether segments ab and cd meet away from their ends. With no three points in line, they can meet no other way. */
export function cross(a: Point, b: Point, c: Point, d: Point): boolean {
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}
