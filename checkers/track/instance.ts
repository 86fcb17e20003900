import { type Reader, type RootedTree, readTree, rootTree, weightsByRank } from '../kit/index.ts';

export const MAX_JUNCTIONS = 50_000;
export const MAX_LENGTH = 10_000;

export interface Instance {
  tracks: number;
  tree: RootedTree;
  /** Of the road from each junction up to its parent, by rank. */
  lengths: Int32Array;
}

export function readInstance(input: Reader): Instance {
  const junctions = input.int(2, MAX_JUNCTIONS, 'the number of junctions');
  const tracks = input.int(1, junctions - 1, 'the number of tracks');
  const roads = readTree(input, junctions, MAX_LENGTH);
  const tree = rootTree(roads);
  return { tracks, tree, lengths: weightsByRank(tree, roads) };
}
