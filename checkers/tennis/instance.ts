import { type Reader, readTree, rootTree, weightsByRank } from '../kit/index.ts';

export const MAX_PLAYERS = 1_000_000;
export const MAX_TICKETS = 1_000_000;

/** The past matches as a rooted tree, in which parents come before their children. */
export interface Instance {
  /** How many matches to plan. */
  wanted: number;
  parent: Int32Array;
  /** Sold for the match between each player and their parent. */
  tickets: Int32Array;
}

export function readInstance(input: Reader): Instance {
  const players = input.int(1, MAX_PLAYERS, 'the number of players');
  const wanted = input.int(0, MAX_PLAYERS, 'the number of matches to plan');
  const matches = readTree(input, players, [0, 1e9]);
  const tree = rootTree(matches);
  return { wanted, parent: tree.parent, tickets: weightsByRank(tree, matches) };
}
