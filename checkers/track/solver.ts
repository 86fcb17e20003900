import type { Reader, Writer } from '../kit/index.ts';
import { type Instance, readInstance } from './instance.ts';

/** Below this, insertion sort beats the cost of making a view to sort. */
const SHORT_RUN = 12;

function sortRange(values: Int32Array, start: number, end: number): void {
  if (end - start > SHORT_RUN) {
    values.subarray(start, end).sort();
    return;
  }
  for (let next = start + 1; next < end; next++) {
    const value = values[next];
    let hole = next;
    for (; hole > start && values[hole - 1] > value; hole--) values[hole] = values[hole - 1];
    values[hole] = value;
  }
}

/** The most disjoint pairs that reach `target` among the sorted `chains[start..end)`, without the one at `spared`. */
function countPairs(chains: Int32Array, start: number, end: number, target: number, spared: number): number {
  let pairs = 0;
  for (let short = start, long = end - 1; short < long; ) {
    if (long === spared) long--;
    else if (short === spared || chains[short] + chains[long] < target) short++;
    else {
      pairs++;
      short++;
      long--;
    }
  }
  return pairs;
}

/** The longest chain that `pairs` pairs can do without, or 0. If one can be spared, so can any shorter one. */
function longestSpare(chains: Int32Array, start: number, end: number, target: number, pairs: number): number {
  if (2 * pairs === end - start) return 0;
  let low = start;
  let high = end - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (countPairs(chains, start, end, target, middle) === pairs) low = middle;
    else high = middle - 1;
  }
  return chains[low];
}

/**
 * The most tracks of at least `target`, in O(n log n). One chain at most leaves a subtree, and it adds one track at
 * most, so each junction first finishes all the tracks that it can and only then passes up the longest chain left.
 */
function countTracks({ tree, lengths }: Instance, target: number): number {
  const chains = lengths.slice();
  let tracks = 0;
  for (let junction = tree.size - 1; junction >= 0; junction--) {
    const start = tree.firstChild[junction];
    let end = tree.firstChild[junction + 1];
    sortRange(chains, start, end);
    for (; end > start && chains[end - 1] >= target; end--) tracks++;
    const pairs = countPairs(chains, start, end, target, -1);
    tracks += pairs;
    chains[junction] += longestSpare(chains, start, end, target, pairs);
  }
  return tracks;
}

/** Bisects on the shortest track's length, which is at most an equal share of all the roads. */
export default function solve(input: Reader, output: Writer): void {
  const instance = readInstance(input);
  let low = 0;
  let high = Math.floor(instance.totalLength / instance.tracks);
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (countTracks(instance, middle) >= instance.tracks) low = middle;
    else high = middle - 1;
  }
  output.line(low);
}
