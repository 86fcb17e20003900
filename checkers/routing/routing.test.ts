import { describe, expect, test } from 'vitest';
import { Budget, Random, Reader } from '../kit/index.ts';
import { check, generate, validate } from '../test/programs.ts';
import { forSeeds } from '../test/seeds.ts';
import { Departure } from './departure.ts';
import { generateNetwork } from './generate.ts';
import { readNetwork, validateNetwork } from './network.ts';
import { readPartition, shapeOf } from './partition.ts';
import { drawPartition } from './picture.ts';
import { cutDeepTree, shrinkTables } from './small-tables.ts';
import { Subsets } from './subsets.ts';
import {
  allPartitions,
  isPartition,
  networkText,
  partitionText,
  randomEdges,
  randomSubsets,
  tableSize,
} from './test/literal.ts';
import { TOPOLOGIES } from './topologies.ts';

const PATH = '4 3\n3 1 1\n1 0 1\n0 2 1\n';
const rules = ({ input, output }) => ({ score: shapeOf(readPartition(output, readNetwork(input))).tableSize });

describe('reading a partition', () => {
  test.each([
    ['0', /number of subsets from 1 to 4/],
    ['999999999999', /number of subsets from 1 to 4/],
    ['2 4 0 1 2 3 0', /subset 2: expected its size from 1 to 4/],
    ['1 4 0 1 2 4', /subset 1: expected a node from 0 to 3/],
    ['1 4 0 1 2 -1', /subset 1: expected a node from 0 to 3/],
    ['2 3 0 1 2 2 1 3', /subset 2: node 1 is already in subset 1/],
    ['1 3 0 1 2', /^node 3 is in no subset/],
    ['2 2 0 1 2 2 3', /subset 2: it is not connected.* nodes 2 and 3/],
    ['2 2 0 2 2 1', /subset 2: .* found nothing more/],
    ['1 4 0 1 2 3 7', /^expected nothing more/],
    ['1 4 0 1 2 3.0', /not an integer/],
    ['', /found nothing more/],
    [Buffer.from([0, 255, 0]), /not an integer/],
  ])('refuses %j', (output, message) => {
    expect(check(rules, PATH, output)).toMatchObject({ verdict: 'WA', message: expect.stringMatching(message) });
  });
});

describe('networks', () => {
  test.each(Object.keys(TOPOLOGIES))('every generated %s network is valid', (shape) => {
    forSeeds(120, (random) => {
      const size = random.int(2, random.pick([6, 150]));
      const wanted = random.int(size - 1, 3 * size);
      const args = `shape=${shape} n=${size} m=${wanted} weights=${random.pick(['length', 'random'])} order=${random.pick(['sorted', 'shuffled'])}`;
      const input = generate(generateNetwork, random.bits(), args);
      expect(validate(validateNetwork, input)).toBeNull();
      const [nodes, edges] = input.split(/\s/, 2).map(Number);
      expect(nodes).toBe(size);
      if (shape !== 'rings') expect(edges).toBeLessThanOrEqual(wanted);
    });
  });

  test.each([
    ['1 0\n', /N from 2/],
    ['3 1\n0 1 1\n', /M from 2/],
    ['2 1\n0 2 1\n', /line 2: expected v/],
    ['2 1\n0 1 0\n', /expected w from 1/],
    ['2 1\n0 1 100001\n', /expected w from 1/],
    ['2 2\n0 1 1\n1 1 1\n', /line 3: an edge joins node 1 to itself/],
    ['2 2\n0 1 1\n1 0 2\n', /line 3: nodes 1 and 0 are joined twice/],
    ['4 3\n0 1 1\n1 2 1\n2 0 1\n', /not connected/],
  ])('the validator refuses %j', (input, message) => {
    expect(validate(validateNetwork, input)).toMatch(message);
  });
});

test('a node that leaves with its dependants leaves every subset connected', () => {
  let groups = 0;
  forSeeds(150, (random) => {
    const size = random.int(2, 25);
    const edges = randomEdges(random, size, 1);
    const network = readNetwork(new Reader(networkText(size, edges)));
    const start = readPartition(new Reader(partitionText(randomSubsets(random, size, edges))), network);
    const subsets = new Subsets(network, start);
    const departure = new Departure(subsets, random);
    for (let step = 0; step < 8; step++) {
      if (!departure.find(random.below(size), random.int(2, 30))) continue;
      if (departure.size > 1) groups++;
      departure.moveTo(subsets.open());
    }
    const labelled = subsets.members.map((members) => members.map((node) => network.label[node]));
    expect(isPartition(size, edges, labelled)).toBe(true);
  });
  expect(groups).toBeGreaterThan(20);
});

test('the cut of a tree has the smallest table there is', () => {
  forSeeds(40, (random) => {
    const size = random.int(2, 7);
    const edges = Array.from({ length: size - 1 }, (_, index) => [random.below(index + 1), index + 1, 1]);
    const cut = cutDeepTree(readNetwork(new Reader(networkText(size, edges))), random);
    expect(shapeOf(cut).tableSize).toBe(Math.min(...allPartitions(size, edges).map(tableSize)));
  });
});

test('repacking takes a grid from one subset down to the bound', () => {
  const network = readNetwork(new Reader(generate(generateNetwork, 1, 'shape=grid n=400')));
  const packed = shrinkTables(network, new Int32Array(400), new Random(1), new Budget(1e9).share(1, 3000));
  expect(shapeOf(packed)).toEqual({ count: 20, largest: 20, tableSize: 39 });
});

test.each([2, 30, 2200, 6000])('the picture of %i lone nodes is small and has no stray numbers', (size) => {
  const network = readNetwork(new Reader(generate(generateNetwork, 1, `shape=grid n=${size}`)));
  const svg = drawPartition(network, Int32Array.from(network.label), ['caption']);
  expect(svg).toMatch(/^<svg .*caption.*<path .*<\/svg>\n$/);
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  expect(svg.length).toBeLessThan(200_000);
});
