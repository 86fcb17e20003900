import { expect, test } from 'vitest';
import { buildGraph } from './index.ts';

const FROM = [0, 2, 0, 1];
const TO = [1, 0, 1, 1];

/** Each node's arcs, as `target/edge`. */
const arcsOf = ({ size, start, target, edge }) =>
  Array.from({ length: size }, (_, node) =>
    Array.from(target.subarray(start[node], start[node + 1]), (head, arc) => `${head}/${edge[start[node] + arc]}`),
  );

test('an undirected edge has an arc each way, in the order of the edges, with loops and repeats kept', () => {
  expect(arcsOf(buildGraph(4, FROM, TO))).toEqual([['1/0', '2/1', '1/2'], ['0/0', '0/2', '1/3', '1/3'], ['0/1'], []]);
});

test('a directed edge has one arc', () => {
  expect(arcsOf(buildGraph(4, FROM, TO, true))).toEqual([['1/0', '1/2'], ['1/3'], ['0/1'], []]);
});
