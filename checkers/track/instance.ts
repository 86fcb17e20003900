import { type Reader, type RootedTree, readTree, rootTree, weightsByRank } from '../kit/index.ts';

export const MAX_JUNCTIONS = 50_000;
export const MAX_LENGTH = 10_000;
/** The solver adds two lengths in 32 bits. The constraints keep the roads to half of this. */
const MAX_TOTAL_LENGTH = 1e9;

export interface Instance {
  tracks: number;
  totalLength: number;
  tree: RootedTree;
  /** Of the road from each junction up to its parent, by rank. */
  lengths: Int32Array;
}

export function readInstance(input: Reader): Instance {
  const junctions = input.int(2, MAX_JUNCTIONS, 'the number of junctions');
  const tracks = input.int(1, junctions - 1, 'the number of tracks');
  const roads = readTree(input, junctions, [0, MAX_TOTAL_LENGTH]);
  const totalLength = roads.weight.reduce((sum, length) => sum + length);
  if (totalLength > MAX_TOTAL_LENGTH) input.reject(`the roads are longer than ${MAX_TOTAL_LENGTH} in all`);
  const tree = rootTree(roads);
  return { tracks, totalLength, tree, lengths: weightsByRank(tree, roads) };
}
