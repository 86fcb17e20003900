import { expect, test } from 'vitest';
import { Budget, Random, Reader } from '../kit/index.ts';
import { readNetwork } from '../routing/network.ts';
import { shapeOf } from '../routing/partition.ts';
import { Subsets } from '../routing/subsets.ts';
import { isPartition, networkText, randomEdges } from '../routing/test/literal.ts';
import { generate } from '../test/programs.ts';
import { forSeeds } from '../test/seeds.ts';
import { Drain } from './drain.ts';
import generator from './generator.ts';
import { tighten } from './tighten.ts';

const ample = () => new Budget(1e9).share(1, 5000);

test('draining leaves every subset connected and within any capacity', () => {
  forSeeds(150, (random) => {
    const size = random.int(2, 30);
    const edges = randomEdges(random, size, 100);
    const network = readNetwork(new Reader(networkText(size, edges)));
    const subsets = new Subsets(network, new Int32Array(size));
    const capacity = random.int(1, size);
    new Drain(subsets, capacity, random).run(8, ample());
    expect(subsets.largestSize()).toBeLessThanOrEqual(capacity);
    const used = subsets.members.filter((members) => members.length > 0);
    const labelled = used.map((members) => members.map((node) => network.label[node]));
    expect(isPartition(size, edges, labelled)).toBe(true);
  });
});

test('tightening takes a grid from one subset down to the bound', () => {
  const network = readNetwork(new Reader(generate(generator, 1, 'shape=grid n=400')));
  const packed = tighten(network, new Int32Array(400), new Random(1), ample());
  expect(shapeOf(packed)).toEqual({ count: 20, largest: 20, tableSize: 39 });
});
