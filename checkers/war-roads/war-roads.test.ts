import { expect, test } from 'vitest';
import { Network, Random, Reader } from '../kit/index.ts';
import { floydWarshall } from '../test/floyd-warshall.ts';
import { check, generate, sample, solve, validate } from '../test/programs.ts';
import { expectPicture, testAgainstStatement, testGarbage, textOf } from '../test/route-challenge.ts';
import bound from './bound.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import solver from './solver.ts';
import validator from './validator.ts';
import visualiser from './visualiser.ts';

const example = sample('war-roads', '1');

function smallCountry(random, size, connected) {
  const network = new Network(size);
  const length = () => random.int(1, 3);
  for (let city = 1; connected && city < size; city++) network.add(random.below(city), city, length());
  network.fillRandomly(random, random.int(1, 2 * size), length);
  const roads = network.from.map((u, road) => [
    u + 1,
    network.to[road] + 1,
    network.lengths[road],
    random.int(1, 9),
    random.int(1, 9),
  ]);
  const special = [...random.permutation(size).slice(0, random.int(2, size))].map((city) => city + 1);
  const cities = Array.from({ length: size }, () => [random.int(1, 5), random.int(1, 5)]);
  const crews = random.int(1, 3);
  const distance = floydWarshall(size + 1, roads);
  const input = textOf([[size, roads.length, special.length, crews], special, ...cities, ...roads]);
  return { size, roads, special, cities, crews, distance, input };
}

const roadBetween = (roads, u, v) => roads.findIndex(([a, b]) => (a === u && b === v) || (a === v && b === u));

/** Most pairs of cities, each given to a crew at random. */
function improvise(random, { size, roads, crews, distance }) {
  const freeOn = Array(crews).fill(1);
  const [repairs, built] = [[], []];
  for (let u = 1; u <= size; u++) {
    for (let v = 1; v < u; v++) {
      if (random.chance(0.2) || (distance[u][v] === Infinity && random.chance(0.9))) continue;
      const [crew, road] = [random.below(crews), roadBetween(roads, u, v)];
      if (road >= 0) repairs.push([freeOn[crew], road + 1]);
      else built.push([freeOn[crew], ...random.shuffle([u, v])]);
      freeOn[crew] += road >= 0 ? roads[road][2] : Math.min(20, distance[u][v]);
    }
  }
  return [repairs.length, ...random.shuffle(repairs).flat(), built.length, ...built.flat()];
}

function allJoined(special, jobs) {
  const reached = new Set([special[0]]);
  for (const city of reached) for (const { u, v } of jobs) if (u === city || v === city) reached.add(u + v - city);
  return special.every((city) => reached.has(city));
}

function judgeLiterally({ roads, special, cities, crews, distance }, tokens) {
  const jobs = [];
  if (!(tokens[0] >= 0)) return null;
  for (let left = tokens.shift(); left > 0; left--) {
    const [d, e] = tokens.splice(0, 2);
    if (!roads[e - 1]) return null;
    const [u, v, days, a, b] = roads[e - 1];
    jobs.push({ d, u, v, days, cost: a + b * d });
  }
  if (!(tokens[0] >= 0)) return null;
  for (let left = tokens.shift(); left > 0; left--) {
    const [d, u, v] = tokens.splice(0, 3);
    if (!cities[u - 1] || !cities[v - 1] || u === v || roadBetween(roads, u, v) >= 0) return null;
    const reluctance = (city) => cities[city - 1][0] + cities[city - 1][1] * d;
    jobs.push({ d, u, v, days: distance[u][v], cost: (reluctance(u) + reluctance(v)) * distance[u][v] });
  }
  if (tokens.length > 0 || jobs.some(({ d, days }) => d < 1 || days === Infinity)) return null;
  if (new Set(jobs.map(({ u, v }) => [u, v].sort().join())).size < jobs.length) return null;
  for (let day = Math.max(...jobs.map(({ d, days }) => d + days - 1)); day >= 1; day--) {
    const running = jobs.filter(({ d, days }) => d <= day && day < d + days).length;
    if (running < 1 || running > crews) return null;
  }
  if (jobs.length === 0 || !jobs.every((_, lost) => allJoined(special, jobs.toSpliced(lost, 1)))) return null;
  return jobs.reduce((sum, { cost }) => sum + cost, 0);
}

testAgainstStatement(checker, (random) => {
  const country = smallCountry(random, random.int(3, 6), random.chance(0.8));
  return {
    input: country.input,
    tokens: improvise(random, country),
    judge: (tokens) => judgeLiterally(country, tokens),
  };
});

testGarbage('war-roads', checker);

test('the sample costs 242, though all its paths share a city', () => {
  expect(check(checker, example.input, example.answer).score).toBe('242');
  expectPicture(visualiser, example.input, example.answer, 'Cost 242: 8 repaired, 0 new');
});

/** Special cities 1 and 3 on the path 1-2-3-4, a city 5 with no road, and two crews. */
const PATH = `5 3 2 2\n1 3\n${'1 1\n'.repeat(5)}1 2 2 1 1\n2 3 3 1 1\n3 4 1 1 1\n`;

test('a crew is free on day d + L, and a bridge that parts no special cities is paid for', () => {
  expect(check(checker, PATH, '2 1 1 1 2 1 3 1 3').score).toBe(String(2 + 2 + 8 * 5));
  expect(check(checker, PATH, '3 8 3 1 1 1 2 1 3 1 3').score).toBe(String(2 + 2 + 8 * 5 + 9));
});

test.each([
  ['2 1 1 1 2 1 2 1 3', 'day 2: more than 2 roads are being worked on'],
  ['2 1 1 1 2 1 5 1 3', 'day 4: no road is being worked on'],
  ['2 2 1 2 2 1 4 1 3', 'day 1: no road is being worked on'],
  ['2 1 1 1 2 1 9007199254740991 1 3', 'day 4: no road is being worked on'],
  ['2 0 1 1 2 1 3 1 3', 'repair 1: expected a day from 1'],
  ['3 1 1 1 2 4 2 1 3 1 3', 'repair 3: the road between cities 2 and 3 is already in the plan'],
  ['2 1 1 1 2 2 3 1 3 4 3 1', 'new road 2: the road between cities 3 and 1 is already in the plan'],
  ['2 1 1 1 2 2 3 1 3 4 4 3', 'new road 2: cities 4 and 3 had a road, which can only be repaired'],
  ['2 1 1 1 2 2 3 1 3 4 1 5', 'new road 2: cities 1 and 5 never had a path between them'],
  ['2 1 1 1 2 2 3 1 3 4 2 2', 'new road 2: it joins city 2 to itself'],
  ['0 1 1 1 3', 'losing the road between cities 1 and 3 separates special cities 1 and 3'],
  ['0 0', 'special cities 1 and 3 are not connected'],
])('%s is refused', (output, message) => {
  expect(check(checker, PATH, output)).toMatchObject({ verdict: 'WA', message: expect.stringContaining(message) });
});

test('a plan that costs nothing is drawn', () => {
  const input = '3 2 2 1\n1 3\n0 0\n0 0\n0 0\n1 2 1 0 0\n2 3 1 0 0\n';
  expectPicture(visualiser, input, '2 1 1 2 2 1 3 1 3', 'Cost 0');
});

test('a cost past 2^53 is exact', () => {
  const size = 60;
  const path = Array.from({ length: size - 1 }, (_, city) => [city + 1, city + 2, 4095, 1, 1]);
  const input = textOf([[size, size - 1, 2, 16], [1, size], ...Array(size).fill([2047, 2047]), ...path]);
  const built = [];
  let [day, cost] = [1, 0n];
  for (let v = 3; v <= size; v++) {
    for (let u = 1; u < v - 1; u++) {
      built.push([day, u, v]);
      cost += 4094n * BigInt(1 + day) * BigInt(4095 * (v - u));
      day += 4095 * (v - u);
    }
  }
  const output = textOf([[0], [built.length], ...built]);
  expect(cost).toBeGreaterThan(2n ** 53n);
  expect(check(checker, input, output).score).toBe(String(cost));
  expectPicture(visualiser, input, output, 'the first 1000 are drawn');
});

test('the solver is legal on small inputs, new roads included, and not below the bound', () => {
  const random = new Random('solver');
  let withNewRoads = 0;
  for (let run = 0; run < 150; run++) {
    const { input } = smallCountry(random, 3 + (run % 9), true);
    const output = solve(solver, input, run % 3 === 0 ? 0 : 0.002);
    const { verdict, score } = check(checker, input, output);
    expect(verdict, input).toBe('AC');
    expect(Number(score)).toBeGreaterThanOrEqual(bound(new Reader(input)));
    if (!output.endsWith('\n0\n')) withNewRoads++;
  }
  expect(withNewRoads).toBeGreaterThan(0);
});

test('the solver improves on the sample, and says so when there is no plan', () => {
  // The same eight roads, two a day, steepest first: 8 + 17 + 2 * 13 + 3 * 8 + 4 * 3.
  expect(Number(check(checker, example.input, solve(solver, example.input, 100)).score)).toBeLessThanOrEqual(87);
  expect(() => solve(solver, PATH.replace('1 3\n', '1 5\n'))).toThrow('no plan can join');
});

test.each([
  ['network=complete k=64 lengths=narrow costs=wide', '256 32640 64 16'],
  ['network=sparse k=128 lengths=wide costs=narrow', '256 13056 128 16'],
])('%s is valid, and is solved with no time at all', (args, header) => {
  const input = generate(generator, 1, args);
  expect(input.slice(0, header.length)).toBe(header);
  expect(validate(validator, input)).toBeNull();
  expect(check(checker, input, solve(solver, input, 0)).verdict).toBe('AC');
});

test.each([
  [[1, 1], [16, 17, 1, 1, 1], 'listed twice'],
  [[1, 2], [2, 1, 1, 1, 1], 'a loop or a repeat'],
  [[1, 2], [16, 17, 4097, 1, 1], 'expected L'],
  [[1, 99], [16, 17, 1, 1, 1], 'no plan can join'],
  [[98, 99], [98, 99, 1, 1, 1], 'no plan can join'],
])('the validator refuses the special cities %j with the last road %j', (special, last, reason) => {
  const path = Array.from({ length: 15 }, (_, city) => [city + 1, city + 2, 1, 1, 1]);
  const input = textOf([[256, 16, 2, 16], special, ...Array(256).fill([1, 1]), ...path, last]);
  expect(validate(validator, input)).toContain(reason);
});
