export const EMPTY = -1;

/**
 * Mergeable min-heaps over a fixed set of items. A heap is named by its top item, and each item starts as a heap of
 * its own. Right spines are the shortest, so merging takes O(log n) time and recursion depth.
 */
export class LeftistHeaps {
  /** A top item holds its key, and any other its key less its parent's: adding to a whole heap is one write. */
  private readonly offset: Float64Array;
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly spine: Uint8Array;

  constructor(keys: ArrayLike<number>) {
    this.offset = Float64Array.from(keys);
    this.left = new Int32Array(keys.length).fill(EMPTY);
    this.right = new Int32Array(keys.length).fill(EMPTY);
    this.spine = new Uint8Array(keys.length).fill(1);
  }

  topKey(heap: number): number {
    return this.offset[heap];
  }

  addToAll(heap: number, amount: number): void {
    this.offset[heap] += amount;
  }

  /** The heap without its top item. */
  pop(heap: number): number {
    const rest = this.merge(this.left[heap], this.right[heap]);
    if (rest !== EMPTY) this.addToAll(rest, this.offset[heap]);
    return rest;
  }

  merge(first: number, second: number): number {
    if (first === EMPTY) return second;
    if (second === EMPTY) return first;
    const { offset, left, right } = this;
    const top = offset[first] <= offset[second] ? first : second;
    const other = first + second - top;
    offset[other] -= offset[top];
    const merged = this.merge(right[top], other);
    if (this.spineOf(left[top]) < this.spineOf(merged)) {
      right[top] = left[top];
      left[top] = merged;
    } else {
      right[top] = merged;
    }
    this.spine[top] = this.spineOf(right[top]) + 1;
    return top;
  }

  private spineOf(heap: number): number {
    return heap === EMPTY ? 0 : this.spine[heap];
  }
}
