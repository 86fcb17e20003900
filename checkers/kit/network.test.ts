import { expect, test } from 'vitest';
import { floydWarshall } from '../test/floyd-warshall.ts';
import { cheapestColumns, joinNearest, labelsKeepingZero, layOut, Network, Random, scatterPoints } from './index.ts';

const edgesOf = (network) => network.from.map((from, edge) => [from, network.to[edge], network.lengths[edge]]);

test('refuses loops and parallel edges', () => {
  const twoWay = new Network(3);
  expect([twoWay.add(0, 1, 5), twoWay.add(1, 0, 5), twoWay.add(2, 2, 5)]).toEqual([true, false, false]);
  const oneWay = new Network(3, true);
  expect([oneWay.add(0, 1, 5), oneWay.add(1, 0, 5), oneWay.add(0, 1, 5)]).toEqual([true, true, false]);
  expect([oneWay.find(1, 0), oneWay.find(1, 2)]).toEqual([1, -1]);
});

test('distances agree with Floyd-Warshall, with free edges and missing paths', () => {
  const random = new Random('distances');
  for (let run = 0; run < 1000; run++) {
    const network = new Network(random.int(1, 10), random.chance(0.5));
    network.fillRandomly(random, random.int(0, 25), () => random.int(0, 4));
    const expected = floydWarshall(network.size, edgesOf(network), network.directed);
    expect(network.distances().join()).toBe(expected.flat().join());
  }
});

test('relabelling keeps node 0 and every distance', () => {
  const random = new Random('relabel');
  const network = new Network(12, true);
  network.fillRandomly(random, 30, () => random.int(1, 9));
  const labels = labelsKeepingZero(random, 12);
  const moved = network.relabelled(random, labels).distances();
  expect(labels[0]).toBe(0);
  expect(moved.map((_, at) => moved[labels[Math.floor(at / 12)] * 12 + labels[at % 12]])).toEqual(network.distances());
});

test('neighbour lists are sorted, and padded with the row itself', () => {
  const table = Float64Array.of(0, 5, 2, Infinity, 0, 1, 7, 3, 0);
  expect([...cheapestColumns(table, 3, 2)]).toEqual([2, 1, 2, 1, 1, 0]);
  expect([...cheapestColumns(table, 3, 2, true)]).toEqual([2, 0, 2, 0, 1, 0]);
});

test.each([false, true])('a street plan of towns is connected and of the size asked for (one-way: %s)', (directed) => {
  const network = new Network(60, directed);
  joinNearest(network, scatterPoints(new Random(1), 60, 1000, 5), 200, Math.ceil);
  expect(network.edgeCount).toBe(200);
  expect(network.distances().every(Number.isFinite)).toBe(true);
});

test('a ring is laid out as a circle', () => {
  const ring = new Network(24);
  for (let node = 0; node < 24; node++) ring.add(node, (node + 1) % 24, 7);
  const points = layOut(ring);
  const widths = points.slice(12).map(([x, y], node) => Math.hypot(x - points[node][0], y - points[node][1]));
  expect(Math.max(...widths) / Math.min(...widths)).toBeLessThan(1.1);
});

test('isolated nodes are laid out apart', () => {
  const [[x, y], [otherX, otherY]] = layOut(new Network(2));
  expect(Math.hypot(x - otherX, y - otherY)).toBeCloseTo(1);
});
