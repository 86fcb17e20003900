import { expect, test } from 'vitest';
import { MinHeap, Random } from './index.ts';

test('the heap pops each item once, least key first, as it grows and after it is cleared', () => {
  const random = new Random('heap');
  const heap = new MinHeap(0);
  const keys = new Map();
  for (let item = 0; item < 4000; item++) {
    if (item % 1000 === 999) {
      heap.clear();
      keys.clear();
    } else if (keys.size === 0 || random.chance(0.6)) {
      keys.set(item, random.int(-40, 40) / 4);
      heap.push(keys.get(item), item);
    } else {
      const least = Math.min(...keys.values());
      const [key, popped] = [heap.topKey(), heap.pop()];
      expect([key, keys.get(popped)]).toEqual([least, least]);
      keys.delete(popped);
    }
    expect(heap.size).toBe(keys.size);
  }
});
