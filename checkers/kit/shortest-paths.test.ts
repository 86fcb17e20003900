import { expect, test } from 'vitest';
import { floydWarshall } from '../test/floyd-warshall.ts';
import { buildGraph, Random, ShortestPaths } from './index.ts';

test.each([false, true])('distances and paths agree with Floyd and Warshall (directed: %s)', (directed) => {
  const random = new Random('paths');
  for (let round = 0; round < 150; round++) {
    const size = random.int(1, 9);
    const edges = [];
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < a; b++) if (random.chance(0.4)) edges.push([...random.shuffle([a, b]), random.below(6)]);
    }
    const [from, to, weights] = [0, 1, 2].map((column) => edges.map((edge) => edge[column]));
    const paths = new ShortestPaths(buildGraph(size, from, to, directed), weights);
    for (const [source, distances] of floydWarshall(size, edges, directed).entries()) {
      expect([...paths.from(source)]).toEqual(distances);
      for (const [node, before] of paths.previous.entries()) {
        expect(before === -1).toBe(node === source || distances[node] === Infinity);
        if (before === -1) continue;
        const last = edges.find(([a, b]) => (a === before && b === node) || (!directed && a === node && b === before));
        expect(distances[before] + last[2]).toBe(distances[node]);
      }
    }
  }
});
