import { expect, test } from 'vitest';
import { Random, Reader } from '../kit/index.ts';

import { check, generate, sample, solve, validate } from '../test/programs.ts';
import { expectPicture, testAgainstStatement, testGarbage, textOf } from '../test/route-challenge.ts';
import bound from './bound.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import { readLand } from './instance.ts';
import solver from './solver.ts';
import { Trip } from './trip.ts';
import validator from './validator.ts';
import visualiser from './visualiser.ts';

const example = sample('santa', '1');

function smallLand(random, children) {
  const volumes = Array.from({ length: random.int(2, 4) }, () => random.int(1, 4));
  const capacity = random.int(4, 9);
  const [home, ...spots] = [...random.permutation(49)].map((spot) => [spot % 7, Math.floor(spot / 7)]);
  const houses = spots.slice(0, children).map(([x, y]) => {
    const [holds, wants] = random.permutation(volumes.length);
    return [x, y, holds + 1, wants + 1];
  });
  const text = textOf([[children, volumes.length, capacity, ...home], volumes, ...houses]);
  return { volumes, capacity, home, houses, text };
}

/** Serves each house in a trip of its own; some trips carry a spare, or leave a present with a neighbour for a while. */
function improvise(random, { houses }) {
  const commands = houses.flatMap(([, , holds, wants], index) => {
    const store = random.int(1, houses.length);
    const fetch = random.chance(0.3) ? [2, wants, 1, store, 3, wants, 1, 0, 1, store, 2, wants] : [2, wants];
    const swap = random.chance(0.7) ? [3, wants, 2, holds] : [2, holds, 3, wants];
    return [...fetch, 1, index + 1, ...swap, 1, 0, ...(random.chance(0.8) ? [3, holds] : [])];
  });
  return [...commands, 0];
}

function followLiterally({ volumes, capacity, home, houses }, tokens) {
  const places = [home, ...houses];
  const presents = [[], ...houses.map(([, , holds]) => [holds])];
  const bag = [];
  const take = (pile, kind) => pile.includes(kind) && pile.splice(pile.indexOf(kind), 1);
  let [at, flown] = [0, 0];
  for (let command = tokens.shift(); command !== 0; command = tokens.shift()) {
    const k = tokens.shift();
    if (command === 1 && places[k]) {
      flown += Math.hypot(places[k][0] - places[at][0], places[k][1] - places[at][1]);
      at = k;
    } else if (command === 2 && volumes[k - 1] && (at === 0 || take(presents[at], k))) bag.push(k);
    else if (command === 3 && take(bag, k)) presents[at].push(k);
    else return null;
    if (bag.reduce((sum, kind) => sum + volumes[kind - 1], 0) > capacity) return null;
  }
  return at === 0 && houses.every((house, index) => presents[index + 1].join() === `${house[3]}`) ? flown : null;
}

testAgainstStatement(checker, (random) => {
  const lands = Array.from({ length: random.int(1, 2) }, () => smallLand(random, random.int(1, 3)));
  const judge = (tokens) => {
    const scores = lands.map((land) => followLiterally(land, tokens));
    return scores.includes(null) || tokens.length > 0 ? null : scores.reduce((sum, score) => sum + score);
  };
  const input = `${lands.length}\n${lands.map(({ text }) => text).join('')}`;
  return { input, tokens: lands.flatMap((land) => improvise(random, land)), judge };
});

testGarbage('santa', checker);

const BETTER = '2 1 1 1 3 1 2 2 1 2 3 2 2 3 1 3 3 3 2 1 1 0';

test('the sample scores 6, the better plan 2 + 2√2 with a present left in the bag, and the solver 4', () => {
  expect(check(checker, example.input, example.answer).score).toBe('6');
  expect(check(checker, example.input, `${BETTER} 0`).score).toBe('4.828427125');
  expect(check(checker, example.input, solve(solver, example.input, 100)).score).toBe('4');
  expect(bound(new Reader(example.input))).toBe(4);
  expectPicture(visualiser, example.input, example.answer, 'distance 6.00');
});

test.each([
  ['4 1', 'command 1: expected a command from 0 to 3, found "4"'],
  ['1 4', 'command 1: expected a house from 0 to 3, found "4"'],
  ['2 0', 'command 1: expected a present from 1 to 3, found "0"'],
  ['3 1', 'command 1: the bag holds no present 1'],
  ['1 1 2 3', 'command 2: house 1 holds no present 3'],
  ['2 3 2 2', 'command 2: present 2 fills the bag to 12, past its volume of 10'],
  [`${BETTER} 1 2 0`, 'command 13: Santa ends at house 2, not at home'],
  [`${BETTER} 1 1 3 1 1 0 0`, 'command 15: house 1 ends with 2 of present 1, not 1'],
  [`${BETTER} 1 2 3 1 1 0 0`, 'command 15: house 2 ends with 1 of present 1, not 0'],
  [`${BETTER} 1 2 2 2 1 0 0`, 'command 15: house 2 ends with 0 of present 2, not 1'],
])('%s is refused', (output, message) => {
  expect(check(checker, example.input, output)).toMatchObject({ verdict: 'WA', message: `case 1, ${message}` });
});

test('rounding errors do not pile up over many flights', () => {
  // 100002 times the square root of 2, and 2 more.
  const output = `${BETTER} ${'1 3 1 0 '.repeat(50_000)} 0`;
  expect(check(checker, example.input, output).score).toBe('141426.184664434');
});

test('a trip foresees the strain of one more house', () => {
  const random = new Random('strain');
  for (let run = 0; run < 2000; run++) {
    const land = readLand(new Reader(smallLand(random, random.int(1, 12)).text));
    const [extra, ...houses] = random.permutation(land.places.length - 1).map((house) => house + 1);
    const surveyed = (stops) => {
      const trip = new Trip(land);
      trip.stops.set(stops, 1);
      trip.size = stops.length;
      trip.survey();
      return trip;
    };
    const leg = random.int(0, houses.length);
    expect(surveyed(houses).strainWith(extra, leg)).toBe(surveyed(houses.toSpliced(leg, 0, extra)).strain);
  }
});

test('the solver is legal on small inputs of any size, and not below the bound', () => {
  const random = new Random('solver');
  for (let run = 0; run < 120; run++) {
    const input = `1\n${smallLand(random, run % 20).text}`;
    const { verdict, score } = check(checker, input, solve(solver, input, run % 3 === 0 ? 0 : 0.002));
    expect(verdict, input).toBe('AC');
    expect(Number(score) + 1e-9).toBeGreaterThanOrEqual(bound(new Reader(input)));
  }
});

test('the solver says so when a present does not fit the bag', () => {
  expect(() => solve(solver, example.input.replace('3 3 10', '3 3 6'))).toThrow('present 3 does not fit the bag');
});

test('a generated input is valid, and is solved with no time at all', () => {
  const input = generate(generator, 1, '');
  expect(validate(validator, input)).toBeNull();
  expectPicture(visualiser, input, solve(solver, input, 0), 'Case 3');
});

test.each([
  [4, (lines) => lines[3], 'two houses stand at'],
  [3, () => '1 1 2 2', 'already holds the present'],
  [2, (lines) => lines[2].replace(/\d+/, '21'), 'expected a volume'],
  [1, (lines) => lines[1].replace('500', '499'), 'expected N'],
])('the validator refuses a change to line index %i', (line, change, reason) => {
  const lines = generate(generator, 1, '').split('\n');
  expect(validate(validator, lines.with(line, change(lines)).join('\n'))).toContain(reason);
});
