import { describe, expect, test } from 'vitest';
import { Reader, ShortestPaths } from '../kit/index.ts';
import { readPartition } from '../routing/partition.ts';
import { Subsets } from '../routing/subsets.ts';
import {
  allPartitions,
  networkText,
  partitionText,
  randomEdges,
  randomSubsets,
  tableSize,
} from '../routing/test/literal.ts';
import { floydWarshall } from '../test/floyd-warshall.ts';
import { check, draw, generate, sample, solve, validate } from '../test/programs.ts';
import { forSeeds } from '../test/seeds.ts';
import bound from './bound.ts';
import checker from './checker.ts';
import { Evaluator } from './evaluator.ts';
import generator from './generator.ts';
import { readInstance } from './instance.ts';
import { routeMove, tableMove } from './moves.ts';
import { RouteCosts, trueDistances } from './route-costs.ts';
import solver from './solver.ts';
import validator from './validator.ts';
import visualiser from './visualiser.ts';

/** The statement's recursion, word for word. */
function literalCost(size, edges, subsets) {
  const home = Array.from({ length: size }, (_, node) => subsets.findIndex((subset) => subset.includes(node)));
  const edgeZero = edges.map(([u, v, w]) => [u, v, home[u] === home[v] ? 0 : w]);
  const edgeInf = edges.map(([u, v, w]) => [u, v, home[u] === home[v] ? w : Infinity]);
  const [disZero, disInf] = [floydWarshall(size, edgeZero), floydWarshall(size, edgeInf)];
  const eitherWay = edgeZero.flatMap(([x, y, w]) => [
    [x, y, w],
    [y, x, w],
  ]);
  return function cost(u, v) {
    if (home[u] === home[v]) return disInf[u][v];
    const [x, y, w] = eitherWay.find(([x, y, w]) => w > 0 && disZero[u][v] === disZero[u][x] + w + disZero[y][v]);
    return cost(u, x) + w + cost(y, v);
  };
}

const inputText = (size, edges, k, sources) =>
  `${networkText(size, edges)}${sources.length} ${k}\n${sources.join('\n')}\n`;

const SHAPES = ['grid', 'geometric', 'scale-free', 'rings'];

describe('the checker', () => {
  test.each([
    ['1', '0', 'stretch 4.5 from node 0 to node 2 (cost 11, distance 2)'],
    ['2', '0.25', 'stretch 3.5 from node 0 to node 2 (cost 9, distance 2)'],
  ])('sample %s is valid, scores %s and is drawn', (name, score, pair) => {
    const { input, answer } = sample('routing-stretch', name);
    expect(validate(validator, input)).toBeNull();
    expect(check(checker, input, answer)).toEqual({ verdict: 'AC', score, message: expect.stringContaining(pair) });
    expect(draw(visualiser, input, answer)).toContain(pair);
    expect(bound(new Reader(input))).toBe(Number(name));
  });

  test('the order of the edges settles a tie', () => {
    const { input, answer } = sample('routing-stretch', '2');
    expect(check(checker, input.replace('1 3 2\n0 2 2', '0 2 2\n1 3 2'), answer).score).not.toBe('0.25');
  });

  test('a subset that is not connected is refused', () => {
    const { input } = sample('routing-stretch', '1');
    expect(check(checker, input, '2 2 0 3 2 1 2')).toMatchObject({
      verdict: 'WA',
      message: expect.stringMatching(/not connected/),
    });
  });

  test('the score is that of the statement', () => {
    let stretched = 0;
    forSeeds(2000, (random) => {
      const size = random.int(2, 11);
      const edges = randomEdges(random, size, random.pick([1, 2, 5, 900]));
      const subsets = randomSubsets(random, size, edges);
      const sources = Array.from({ length: random.int(1, 3) }, () => random.below(size));
      const k = random.pick(['0', '1', '0.000001', '0.123456']);
      const [cost, dist] = [literalCost(size, edges, subsets), floydWarshall(size, edges)];
      const stretch = Math.max(...sources.flatMap((u) => dist[u].map((d, v) => (u === v ? 0 : (cost(u, v) - d) / d))));
      if (stretch > 0) stretched++;
      const { score, message } = check(checker, inputText(size, edges, k, sources), partitionText(subsets));
      expect(Number(score ?? Number.NaN)).toBeCloseTo(Math.max(0, size - tableSize(subsets) - k * stretch), 10);
      expect(message).toContain(stretch > 0 ? `stretch ${Number(stretch.toPrecision(6))} ` : 'no stretch');
    });
    expect(stretched).toBeGreaterThan(500);
  });

  test('every cost is that of the statement on long routes with many ties', () => {
    forSeeds(40, (random) => {
      const args = `shape=grid n=64 max=${random.int(1, 2)} order=${random.pick(['sorted', 'shuffled'])} k=1 sources=3`;
      const input = generate(generator, random.bits(), args);
      const { network, sources } = readInstance(new Reader(input));
      const edges = Array.from(network.weight, (w, edge) => [network.from[edge], network.to[edge], w]);
      const subsets = randomSubsets(random, 64, edges, 0.2);
      const partition = Int32Array.from(network.label, (_, node) => subsets.findIndex((each) => each.includes(node)));
      const [cost, routes] = [literalCost(64, edges, subsets), new RouteCosts(network, partition)];
      for (const source of sources) {
        expect([...routes.from(source)]).toEqual(Array.from(partition, (_, node) => cost(source, node)));
      }
    });
  });

  test('distances stay exact as the queue wraps round, and past 2^32', () => {
    for (const args of ['shape=grid n=900 weights=random', 'shape=scale-free n=900 max=1024']) {
      const { network } = readInstance(new Reader(generate(generator, 1, `${args} k=1`)));
      expect(trueDistances(network).from(7)).toEqual(new ShortestPaths(network, network.weight).from(7));
    }
    const path = Array.from({ length: 45_000 }, (_, node) => [node, node + 1, 100_000]);
    const { network } = readInstance(new Reader(inputText(45_001, path, 1, [0])));
    expect(trueDistances(network).from(0)[45_000]).toBe(4.5e9);
  });
});

test.each([
  ['0 1\n', /size of S from 1 to 2/],
  ['3 1\n0\n1\n1\n', /size of S from 1 to 2/],
  ['1 0.1234567\n0\n', /six digits/],
  ['1 1000000.5\n0\n', /k must be/],
  ['1 -1\n0\n', /k must be/],
  ['1 1e3\n0\n', /k must be/],
  ['1 1\n2\n', /a source from 0 to 1/],
])('the validator refuses the ending %j', (ending, message) => {
  expect(validate(validator, `2 1\n0 1 5\n${ending}`)).toMatch(message);
});

describe('the solver', () => {
  test('its running evaluation matches a fresh one after any moves', () => {
    forSeeds(25, (random) => {
      const input = generate(generator, random.bits(), `shape=${random.pick(SHAPES)} n=50 max=3 k=1 sources=2`);
      const { network, sources } = readInstance(new Reader(input));
      const paths = trueDistances(network);
      const origins = sources.map((node) => ({ node, distance: paths.from(node).slice() }));
      const subsets = new Subsets(network, readPartition(new Reader(solve(solver, input, 0)), network));
      const evaluator = new Evaluator(subsets, origins);
      for (let step = 0; step < 15; step++) {
        const target = random.below(50);
        const move = random.chance(0.5)
          ? tableMove(subsets, random)
          : routeMove(subsets, [target], evaluator.crossings(0, target), random);
        if (move) evaluator.move(move.nodes, move.destination);
        const routes = new RouteCosts(network, subsets.subsetOf);
        origins.forEach(({ node, distance }, origin) => {
          const ratios = routes.from(node).map((cost, other) => (other === node ? 1 : cost / distance[other]));
          expect(evaluator.worstFrom(origin).stretch).toBeCloseTo(Math.max(...ratios) - 1, 10);
        });
      }
    });
  });

  test('it is optimal on tiny networks', () => {
    forSeeds(40, (random) => {
      const size = random.int(2, 6);
      const edges = randomEdges(random, size, 9);
      const input = inputText(size, edges, random.pick([0, 0.1, 1_000_000]), [0, size - 1]);
      const scoreOf = (output) => Number(check(checker, input, output).score);
      const best = Math.max(...allPartitions(size, edges).map((subsets) => scoreOf(partitionText(subsets))));
      expect(scoreOf(solve(solver, input)), input).toBe(best);
    });
  });

  test('it is legal at any size and on any budget', () => {
    const alone = '1 0\n1 1\n0\n';
    expect(check(checker, alone, solve(solver, alone)).verdict).toBe('AC');
    forSeeds(70, (random) => {
      const size = random.int(2, random.pick([14, 200]));
      const k = random.pick([0, 0.5, 10, 1_000_000]);
      const args = `shape=${random.pick(SHAPES)} n=${size} m=${random.int(size - 1, 2 * size)} k=${k} sources=${random.int(1, 50)}`;
      const input = generate(generator, random.bits(), args);
      expect(validate(validator, input)).toBeNull();
      expect(check(checker, input, solve(solver, input, random.pick([0, 0.04])))).toMatchObject({ verdict: 'AC' });
    });
  });
});
