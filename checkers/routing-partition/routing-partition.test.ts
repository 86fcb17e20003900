import { expect, test } from 'vitest';
import { Reader } from '../kit/index.ts';
import {
  allPartitions,
  isPartition,
  networkText,
  partitionText,
  randomEdges,
  randomSubsets,
  tableSize,
} from '../routing/test/literal.ts';
import { check, draw, generate, sample, solve, validate } from '../test/programs.ts';
import { forSeeds } from '../test/seeds.ts';
import bound from './bound.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import solver from './solver.ts';
import validator from './validator.ts';
import visualiser from './visualiser.ts';

function billionths(size, edges, subsets) {
  const free = edges.filter(([u, v]) => !subsets.some((subset) => subset.includes(u) && subset.includes(v)));
  return (size - tableSize(subsets)) * 1e9 + free.reduce((sum, [, , weight]) => sum + weight, 0);
}

const MUTATIONS = [
  () => {},
  (random, subsets) => random.pick(subsets).push(random.pick(subsets).pop()),
  (random, subsets) => random.pick(subsets).push(...subsets.splice(random.below(subsets.length), 1)[0]),
  (random, subsets) => random.pick(subsets).pop(),
  (random, subsets, size) => random.pick(subsets).splice(0, random.below(2), random.int(-1, size)),
];

test.each([
  ['1', '0.000000024'],
  ['2', '4.0000035'],
])('sample %s is valid and scores %s', (name, score) => {
  const { input, answer } = sample('routing-partition', name);
  expect(validate(validator, input)).toBeNull();
  expect(check(checker, input, answer)).toMatchObject({ verdict: 'AC', score });
});

test('the best answer to sample 1 keeps its ninth decimal, and is drawn', () => {
  const { input } = sample('routing-partition', '1');
  expect(check(checker, input, '2 2 0 1 2 2 3').score).toBe('1.000000003');
  expect(draw(visualiser, input, '2 2 0 1 2 2 3')).toContain('free weight 3 of 25');
});

test('the checker agrees with the statement on legal and mutated outputs', () => {
  const verdicts = { AC: 0, WA: 0 };
  forSeeds(2500, (random) => {
    const size = random.int(2, 9);
    const edges = randomEdges(random, size, 100_000);
    const subsets = randomSubsets(random, size, edges);
    random.pick(MUTATIONS)(random, subsets, size);
    const { verdict, score } = check(checker, networkText(size, edges), partitionText(subsets));
    verdicts[verdict]++;
    expect(verdict).toBe(isPartition(size, edges, subsets) ? 'AC' : 'WA');
    if (verdict === 'AC') expect(Number(score)).toBe(billionths(size, edges, subsets) / 1e9);
  });
  expect(Math.min(verdicts.AC, verdicts.WA)).toBeGreaterThan(600);
});

test('on tiny networks the solver is optimal and no partition beats the bound, which a path of equal weights meets', () => {
  const best = (size, edges) =>
    Math.max(...allPartitions(size, edges).map((each) => billionths(size, edges, each))) / 1e9;
  forSeeds(40, (random) => {
    const size = random.int(2, 6);
    const edges = randomEdges(random, size, 100_000);
    const input = networkText(size, edges);
    expect(bound(new Reader(input))).toBeGreaterThanOrEqual(best(size, edges));
    expect(Number(check(checker, input, solve(solver, input)).score)).toBe(best(size, edges));
  });
  const path = [1, 2, 3, 4, 5].map((node) => [node - 1, node, 7]);
  expect(bound(new Reader(networkText(6, path)))).toBe(best(6, path));
});

test('the solver is legal at any size and on any budget', () => {
  expect(check(checker, '1 0\n', solve(solver, '1 0\n')).verdict).toBe('AC');
  forSeeds(100, (random) => {
    const shape = random.pick(['grid', 'geometric', 'scale-free', 'rings']);
    const size = random.int(2, random.pick([8, 300]));
    const input = generate(generator, random.bits(), `shape=${shape} n=${size} m=${random.int(size - 1, 2 * size)}`);
    expect(check(checker, input, solve(solver, input, random.pick([0, 0.04])))).toMatchObject({ verdict: 'AC' });
  });
});
