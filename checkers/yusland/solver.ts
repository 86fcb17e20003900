import type { Reader, Writer } from '../kit/index.ts';
import { type Instance, readInstance } from './instance.ts';
import { EMPTY, LeftistHeaps } from './leftist-heaps.ts';

/**
 * Works from the leaves up, in O((n + m) log m). An intersection's heap holds the workers who start in its subtree,
 * each under the extra cost of including them in the cheapest repair of that subtree. The road above is paid for by
 * the least of those who reach it, which then makes all of them that much cheaper.
 */
function cheapestRepair({ tree, workers }: Instance): number {
  const heaps = new LeftistHeaps(workers.cost);
  const heapAt = new Int32Array(tree.size).fill(EMPTY);
  workers.lower.forEach((start, worker) => {
    heapAt[start] = heaps.merge(heapAt[start], worker);
  });
  let total = 0;
  for (let rank = tree.size - 1; rank > 0; rank--) {
    let heap = heapAt[rank];
    // A route ends on this path to the root, along which ranks fall.
    while (heap !== EMPTY && workers.upper[heap] >= rank) heap = heaps.pop(heap);
    if (heap === EMPTY) return -1;
    const extra = heaps.topKey(heap);
    total += extra;
    heaps.addToAll(heap, -extra);
    heapAt[tree.parent[rank]] = heaps.merge(heapAt[tree.parent[rank]], heap);
  }
  return total;
}

export default function solve(input: Reader, output: Writer): void {
  output.line(cheapestRepair(readInstance(input)));
}
