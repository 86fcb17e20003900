import { expect, test } from 'vitest';
import { DisjointSets, Random } from './index.ts';

test('the sets agree with relabelling every member', () => {
  const random = new Random('sets');
  for (let size = 1; size <= 50; size++) {
    const sets = new DisjointSets(size);
    let labels = Array.from({ length: size }, (_, member) => member);
    for (let round = 0; round < 2 * size; round++) {
      const [a, b] = [random.below(size), random.below(size)];
      expect(sets.union(a, b)).toBe(labels[a] !== labels[b]);
      labels = labels.map((label) => (label === labels[a] ? labels[b] : label));
      expect([labels[sets.find(a)], sets.sizeOf(a), sets.count]).toEqual([
        labels[a],
        labels.filter((label) => label === labels[a]).length,
        new Set(labels).size,
      ]);
    }
  }
});
