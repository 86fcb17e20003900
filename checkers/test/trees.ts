import { TREE_SHAPES } from '../kit/index.ts';

export const SHAPES = Object.keys(TREE_SHAPES);

/** The integers of a text, a row for each line. */
export const rowsOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));

/** The edges, by index, on the way between two nodes of a tree whose edges are `[a, b, ...]`; null if there is none. */
export function pathBetween(edges, from, to, cameBy = -1) {
  if (from === to) return [];
  for (const [index, [a, b]] of edges.entries()) {
    if (index === cameBy || (a !== from && b !== from)) continue;
    const rest = pathBetween(edges, a + b - from, to, index);
    if (rest) return [index, ...rest];
  }
  return null;
}

export const maskOf = (indices) => indices.reduce((mask, index) => mask | (1 << index), 0);

export function mostAtOneNode(edges) {
  const ends = edges.flatMap((edge) => edge.slice(0, 2));
  return Math.max(...Object.values(Object.groupBy(ends, (node) => node)).map(({ length }) => length));
}
