import { expect, test } from 'vitest';
import { validate } from '../test/programs.ts';
import { mostAtOneNode, rowsOf, SHAPES } from '../test/trees.ts';
import {
  largestDegree,
  Random,
  Reader,
  readTree,
  rootTree,
  TREE_SHAPES,
  validateTree,
  weightsByRank,
  writeTree,
} from './index.ts';
import { written } from './writer.ts';

test.each(SHAPES)('a %s tree of any size is written, read and rooted as itself', (shape) => {
  const random = new Random(shape);
  for (let size = 1; size <= 60; size++) {
    const parents = TREE_SHAPES[shape](size, random);
    let labels = new Int32Array();
    const text = written((output) => {
      labels = writeTree(output, parents, { random, weightOf: (node) => node });
    });
    const edges = readTree(new Reader(text), size, [1, size]);
    const tree = rootTree(edges);
    const weights = weightsByRank(tree, edges);
    expect([tree.node[0], tree.firstChild[0], tree.firstChild[size]]).toEqual([0, 1, size]);
    for (let rank = 1; rank < size; rank++) {
      const [node, parent] = [weights[rank], tree.parent[rank]];
      expect([tree.node[rank] + 1, tree.node[parent] + 1]).toEqual([labels[node], labels[parents[node]]]);
      expect(parent < rank && tree.firstChild[parent] <= rank && rank < tree.firstChild[parent + 1]).toBe(true);
    }
    if (size > 1) expect(largestDegree(edges)).toBe(mostAtOneNode(rowsOf(text)));
  }
});

test.each([
  ['path', 2],
  ['star', 899],
  ['binary', 3],
  ['subcubic', 3],
  ['spider', 30],
  ['broom', 450],
])('a %s tree of 900 nodes has degree %i', (shape, degree) => {
  const text = written((output) => writeTree(output, TREE_SHAPES[shape](900, new Random(1)), {}));
  expect(mostAtOneNode(rowsOf(text))).toBe(degree);
});

test.each([
  ['1 2 5\n2 3 5\n', null],
  ['1 2 5\r\n2 3 5', null],
  ['1 2 5\n2 1 5\n', 'line 2: edge 2 closes a cycle'],
  ['1 1 5\n2 3 5\n', 'line 1: edge 1 closes a cycle'],
  ['1 2 5\n2 4 5\n', 'line 2: expected an end of an edge from 1 to 3, found "4"'],
  ['1 2 0\n2 3 5\n', 'line 1: expected the weight of an edge from 1 to 9, found "0"'],
  ['1 2 5 2 3 5\n', 'line 1: expected the end of the line, found "2"'],
])('validating %j gives %j', (text, fault) => {
  expect(validate((input) => validateTree(input, 3, [1, 9]), text)).toBe(fault);
});
