import type { Subsets } from '../routing/subsets.ts';

/**
 * A connected piece of a subset that leaves the rest connected: the `size` members fewest hops from `centre`, and all
 * that their going would cut off from the largest remnant. O(the subset's edges).
 */
export function carve({ members, subsetOf, position, network }: Subsets, centre: number, size: number): number[] {
  const { start, target } = network;
  const subset = subsetOf[centre];
  const seen = new Uint8Array(members[subset].length);
  const flood = (root: number, limit: number): number[] => {
    const found = [root];
    seen[position[root]] = 1;
    for (let head = 0; head < found.length; head++) {
      for (let arc = start[found[head]]; arc < start[found[head] + 1]; arc++) {
        if (found.length >= limit) return found;
        if (subsetOf[target[arc]] !== subset || seen[position[target[arc]]]) continue;
        seen[position[target[arc]]] = 1;
        found.push(target[arc]);
      }
    }
    return found;
  };
  const piece = flood(centre, size);
  let staying: number[] = [];
  for (let index = seen.indexOf(0); index >= 0; index = seen.indexOf(0, index)) {
    const remnant = flood(members[subset][index], Number.POSITIVE_INFINITY);
    for (const node of remnant.length > staying.length ? staying : remnant) piece.push(node);
    if (remnant.length > staying.length) staying = remnant;
  }
  return piece;
}
