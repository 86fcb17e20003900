import { expect, test } from 'vitest';
import { Network, Random, Reader } from '../kit/index.ts';
import { floydWarshall } from '../test/floyd-warshall.ts';
import { check, generate, sample, solve, validate } from '../test/programs.ts';
import { expectPicture, testAgainstStatement, testGarbage, textOf } from '../test/route-challenge.ts';
import bound from './bound.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import { readCity } from './instance.ts';
import { MAPS } from './maps.ts';
import { Route } from './route.ts';
import solver from './solver.ts';
import { mergeClients } from './stops.ts';
import validator from './validator.ts';
import visualiser from './visualiser.ts';

const example = sample('repair-route', '1');

function smallCity(random, maxClients) {
  const size = random.int(2, 8);
  const network = new Network(size);
  MAPS.random(random, network, random.int(size - 1, 12));
  const streets = network.from.map((from, edge) => [from, network.to[edge], network.lengths[edge]]);
  const homes = Array.from({ length: random.int(1, maxClients) }, () => random.int(1, size - 1));
  const distance = floydWarshall(size, streets);
  const meanWait = (order) => {
    const places = [0, ...order.map((client) => homes[client - 1])];
    const wait = (i) => (i === 0 ? 0 : wait(i - 1) + distance[places[i - 1]][places[i]]);
    return order.reduce((sum, _, index) => sum + wait(index + 1), 0) / order.length;
  };
  const clients = homes.map((_, index) => index + 1);
  return { text: textOf([[size, streets.length, homes.length], homes, ...streets]), clients, meanWait };
}

const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));

testAgainstStatement(checker, (random) => {
  const cities = Array.from({ length: random.int(1, 2) }, () => smallCity(random, 7));
  const judge = (tokens) => {
    let score = 0;
    for (const { clients, meanWait } of cities) {
      const order = tokens.splice(0, clients.length);
      if (!clients.every((client) => order.includes(client))) return null;
      score += meanWait(order);
    }
    return tokens.length === 0 ? score : null;
  };
  const input = `${cities.length}\n${cities.map(({ text }) => text).join('')}`;
  return { input, tokens: cities.flatMap(({ clients }) => random.shuffle([...clients])), judge };
});

testGarbage('repair-route', checker);

test('the sample scores 314/3 + 5.8 + 5.6', () => {
  expect(check(checker, example.input, example.answer).score).toBe('116.066666666667');
  expectPicture(visualiser, example.input, example.answer, 'Case 1: 3 clients, mean wait 104.67');
});

test.each([
  ['1 3 1', 'case 1, position 3: client 1 was already served at position 1'],
  ['0 1 2', 'case 1, position 1: expected a client from 1 to 3, found "0"'],
  ['1 2 3 11', 'case 2, position 1: expected a client from 1 to 10, found "11"'],
])('%s is refused', (output, message) => {
  expect(check(checker, example.input, output)).toMatchObject({ verdict: 'WA', message });
});

test('the longest waits are summed exactly', () => {
  const homes = Array.from({ length: 10_000 }, (_, client) => (client % 2 === 0 ? 299 : 1));
  const path = Array.from({ length: 299 }, (_, node) => [node, node + 1, 1000]);
  const output = homes.map((_, client) => client + 1).join(' ');
  const { score } = check(checker, textOf([[1], [300, 299, 10_000], homes, ...path]), output);
  expect(score).toBe(String(299_000 + (298_000 * 9999) / 2));
});

test('a move changes the total wait by what it was priced at', () => {
  const random = new Random('moves');
  const text = generate(generator, 1, 'map=random crowd=uniform cases=1 n=12 m=20 k=90').slice(2);
  const stops = mergeClients(readCity(new Reader(text)));
  const route = new Route(stops, Int32Array.from(stops.clients.keys()));
  for (let move = 0; move < 500; move++) {
    const [i, j, k] = random
      .permutation(stops.count - 1)
      .slice(0, 3)
      .sort();
    const blocks = random.shuffle([random.shuffle([i + 1, j]), random.shuffle([j + 1, k])]).flat();
    const expected = route.totalWait() + route.rise(i, k, ...blocks);
    route.rewrite(i, ...blocks);
    expect(new Route(stops, route.order.slice()).totalWait()).toBe(expected);
  }
});

test('the solver finds the best order of a few clients, which the bound does not pass', () => {
  const random = new Random('solver');
  for (let run = 0; run < 100; run++) {
    const { text, clients, meanWait } = smallCity(random, 6);
    const best = Math.min(...permutations(clients).map(meanWait));
    const input = `1\n${text}`;
    expect(Number(check(checker, input, solve(solver, input, 100)).score)).toBeCloseTo(best, 8);
    expect(bound(new Reader(input))).toBeLessThanOrEqual(best);
  }
});

test.each(Object.keys(MAPS))('a %s map is valid, and is solved with no time at all', (map) => {
  for (const crowd of ['uniform', 'single', 'skewed']) {
    const input = generate(generator, crowd, `map=${map} crowd=${crowd} cases=2 n=40 m=90 k=70 islands=5`);
    expect(validate(validator, input)).toBeNull();
    expectPicture(visualiser, input, solve(solver, input, 0), 'Case 2');
  }
});

test.each([
  ['1\n3 1 1\n2\n0 1 5\n', 'cannot be reached'],
  ['1\n2 2 1\n1\n0 1 5\n1 0 5\n', 'a loop or a repeat'],
  ['1\n2 1 1\n0\n0 1 5\n', "a client's intersection"],
  ['1\n2 1 1\n1\n0 1 0\n', 'expected D'],
])('the validator refuses %j', (input, reason) => {
  expect(validate(validator, input)).toContain(reason);
});
