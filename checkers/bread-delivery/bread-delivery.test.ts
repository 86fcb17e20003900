import { expect, test } from 'vitest';
import { Network, Random, Reader } from '../kit/index.ts';

import { check, generate, sample, solve, validate } from '../test/programs.ts';
import { expectPicture, testAgainstStatement, testGarbage, textOf } from '../test/route-challenge.ts';
import bound from './bound.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import { MAPS } from './maps.ts';
import solver from './solver.ts';
import validator from './validator.ts';
import visualiser from './visualiser.ts';

const example = sample('bread-delivery', '1');

function smallCity(random) {
  const size = random.int(1, 7);
  const network = new Network(size, true);
  network.fillRandomly(random, random.int(0, 3 * size), () => random.int(0, 4));
  const streets = network.from.map((from, edge) => [from, network.to[edge], network.lengths[edge]]);
  const closing = random.int(0, 12);
  return { streets, closing, text: textOf([[size, streets.length, closing], ...streets]) };
}

function wander(random, { streets }) {
  const drive = [];
  for (let steps = random.int(0, 4); steps > 0; steps--) {
    const exits = streets.filter(([from]) => from === (drive.at(-1) ?? 0));
    if (exits.length > 0) drive.push(random.pick(exits)[1]);
  }
  return [...drive, -1];
}

/** Tries every state of (stores visited, current store). */
function mostStoresPossible({ streets, closing }) {
  const earliest = new Map();
  const explore = (visited, at, time) => {
    const state = visited * 8 + at;
    if (time > closing || earliest.get(state) <= time) return 0;
    earliest.set(state, time);
    const onward = streets
      .filter(([from]) => from === at)
      .map(([, to, d]) => explore(visited | (1 << to), to, time + d));
    return Math.max(visited.toString(2).replaceAll('0', '').length, ...onward);
  };
  return explore(1, 0, 0);
}

testAgainstStatement(checker, (random) => {
  const cities = Array.from({ length: random.int(1, 2) }, () => smallCity(random));
  const judge = (tokens) => {
    let score = 0;
    for (const { streets, closing } of cities) {
      if (!tokens.includes(-1)) return null;
      const stores = [0, ...tokens.splice(0, tokens.indexOf(-1) + 1).slice(0, -1)];
      const used = stores.slice(1).map((to, step) => streets.find(([u, v]) => u === stores[step] && v === to));
      if (used.includes(undefined) || used.reduce((time, street) => time + street[2], 0) > closing) return null;
      score += new Set(stores).size;
    }
    return tokens.length === 0 ? score : null;
  };
  const input = `${cities.length}\n${cities.map(({ text }) => text).join('')}`;
  return { input, tokens: cities.flatMap((city) => wander(random, city)), judge };
});

testGarbage('bread-delivery', checker);

test('the sample scores 3 + 4, the better drive 3 + 5, and staying at home 1 a case', () => {
  expect(check(checker, example.input, example.answer).score).toBe('7');
  expect(check(checker, example.input, '1 2 -1 1 0 2 4 2 3 -1').score).toBe('8');
  expect(check(checker, example.input, '-1 -1').score).toBe('2');
  expectPicture(visualiser, example.input, example.answer, 'Case 2: 4 of 5 stores, time 8 of 11');
  expectPicture(visualiser, example.input, '-1 -1', 'Case 1: 1 of 3 stores');
});

test.each([
  ['0 1 -1 -1', 'case 1, step 1: there is no street from store 0 to store 0'],
  ['1 0 -1 -1', 'case 1, step 2: there is no street from store 1 to store 0'],
  ['2 1 -1 -1', 'case 1, step 2: store 1 is reached at time 3, after closing at 2'],
  ['-1 5 -1', 'case 2, step 1: expected a store or the final -1 from -1 to 4, found "5"'],
])('%s is refused', (output, message) => {
  expect(check(checker, example.input, output)).toMatchObject({ verdict: 'WA', message });
});

test('each case may take 10000 steps and no more', () => {
  const input = `2\n${'2 2 0\n0 1 0\n1 0 0\n'.repeat(2)}`;
  const longest = '1 0 '.repeat(5000);
  expect(check(checker, input, `${longest} -1 ${longest} -1`).score).toBe('4');
  expect(check(checker, input, `-1 ${longest} 1 -1`).message).toBe(
    'case 2, step 10001: a drive has at most 10000 steps',
  );
});

test('the solver finds the best drive among a few stores, which the bound is not below', () => {
  const random = new Random('solver');
  for (let run = 0; run < 300; run++) {
    const city = smallCity(random);
    const input = `1\n${city.text}`;
    const best = mostStoresPossible(city);
    expect(check(checker, input, solve(solver, input, 100)).score, input).toBe(String(best));
    expect(bound(new Reader(input))).toBeGreaterThanOrEqual(best);
  }
});

test('the solver drives as far as the limit on steps lets it', () => {
  const corridor = Array.from({ length: 150 }, (_, store) => [store, store + 1, 0]);
  const rooms = Array.from({ length: 149 }, (_, room) => [
    [150, 151 + room, 0],
    [151 + room, 0, 0],
  ]).flat();
  const input = textOf([[1], [300, 448, 0], ...corridor, ...rooms]);
  // The first room takes 151 steps and each further one 152.
  expect(check(checker, input, solve(solver, input)).score).toBe(String(151 + 1 + Math.floor((10_000 - 151) / 152)));
});

test.each(Object.keys(MAPS))('a %s map is valid, and is solved with little time', (map) => {
  const input = generate(generator, map, `map=${map} cases=6 extremes=3 n=40 m=200`);
  expect(validate(validator, input)).toBeNull();
  expect(check(checker, input, solve(solver, input, 0.005)).verdict).toBe('AC');
  expectPicture(visualiser, input, solve(solver, input, 0), 'First 4 of 6 cases');
});

test.each([
  ['1\n2 1 5\n1 1 0\n', 'a loop or a repeat'],
  ['1\n2 2 5\n0 1 0\n0 1 3\n', 'a loop or a repeat'],
  ['1\n2 1 5\n0 1 1000000001\n', 'expected d'],
  ['1\n301 0 5\n', 'expected n'],
])('the validator refuses %j', (input, reason) => {
  expect(validate(validator, input)).toContain(reason);
});
