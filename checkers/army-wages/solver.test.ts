import { XMLValidator } from 'fast-xml-parser';
import { describe, expect, it } from 'vitest';
import { Random, Reader } from '../kit/index.ts';
import { draw, generate, sample, solve, validate } from '../test/programs.ts';
import bound from './bound.ts';
import generator from './generator.ts';
import { readArmies } from './instance.ts';
import { findOptimum } from './optimum.ts';
import solver from './solver.ts';
import { angryGenerals, literalCost, mayCall, parseCases, randomInput } from './test/literal.ts';
import validator from './validator.ts';
import visualiser from './visualiser.ts';

/** The most by which any legal day's prices exceed its anger, by trying every set of soldiers. */
function excessBySoldiers(army, price) {
  const subsets = army.soldiers.reduce((sets, x) => sets.flatMap((set) => [set, [...set, x]]), [[]]);
  const days = subsets.filter((called) => mayCall(army, called));
  return Math.max(...days.map((called) => called.reduce((sum, x) => sum + price[x], 0) - angryGenerals(army, called)));
}

/** The same by trying every set of generals. Each commander must come before those whom he commands. */
function excessByGenerals({ n, hate, commander }, price) {
  const haters = Int32Array.from(commander, (_, x) => Number.parseInt(hate.map((row) => row[x - 1] ?? 0).join(''), 2));
  const below = new Float64Array(n + 1);
  let excess = 0;
  for (let set = 0; set < 2 ** hate.length; set++) {
    below.fill(0);
    for (let x = n; x > 0; x--) below[commander[x]] += haters[x] & ~set || price[x] < below[x] ? below[x] : price[x];
    excess = Math.max(excess, below[0] - set.toString(2).replaceAll('0', '').length);
  }
  return excess;
}

/** By weak duality, a legal plan that costs what feasible prices add up to is optimal. Returns its cost. */
function expectCertified(input, excess) {
  const [army] = parseCases(input);
  const [indexed] = readArmies(new Reader(input));
  const price = new Float64Array(army.n + 1);
  for (const [soldier, value] of findOptimum(indexed).prices.entries()) price[indexed.label[soldier]] = value;
  const cost = literalCost(input, solve(solver, input));
  expect(cost, input).not.toBeNull();
  expect(excess(army, price), input).toBeLessThan(1e-8);
  expect(
    army.soldiers.reduce((sum, x) => sum + price[x] * army.wage[x], 0),
    input,
  ).toBeCloseTo(cost, 7);
  expect(bound(new Reader(input))).toBeLessThan(cost + 1e-7);
  return cost;
}

describe('the army-wages solver', () => {
  it('is optimal on small cases, by a certificate checked on every legal day', () => {
    const random = new Random('army-wages solver');
    for (let round = 0; round < 1000; round++) expectCertified(randomInput(random, 7), excessBySoldiers);
  });

  it('is optimal at full size for each chance of hate, where optima are fractional', () => {
    const lines = generate(generator, 'another seed', 't=5').split('\n').slice(1);
    const inputs = Array.from({ length: 5 }, () => ['1', ...lines.splice(0, 19)].join('\n'));
    const costs = inputs.map((input) => expectCertified(input, excessByGenerals));
    expect(costs.some((cost) => Math.abs(cost - Math.round(cost)) > 0.01)).toBe(true);
  }, 60_000);

  it('is optimal when equal wages make the programme degenerate', () => {
    for (let seed = 0; seed < 10; seed++) {
      const lines = generate(generator, seed, 't=1 m=10 n=60').split('\n');
      expectCertified(lines.with(12, '1 '.repeat(60)).join('\n'), excessByGenerals);
    }
  });

  it('costs 12 on the sample, which its bound proves', () => {
    const { input } = sample('army-wages', '1');
    expect([literalCost(input, solve(solver, input)), bound(new Reader(input))]).toEqual([12, 12]);
  });
});

describe('the army-wages generator and validator', () => {
  const lines = generate(generator, 'another seed', '').split('\n');

  it('make a valid test with ten cases for each chance of hate', () => {
    expect(validate(validator, lines.join('\n'))).toBeNull();
    const tenths = parseCases(lines.join('\n')).map(({ hate }) => Math.round(hate.join('').split('1').length / 204.8));
    expect(tenths.toSorted().join('')).toBe(['1', '2', '5', '7', '8'].map((tenth) => tenth.repeat(10)).join(''));
  });

  it.each([
    [0, /.*/, '49', 'line 1: expected T'],
    [1, /.*/, '16 127', 'line 2: expected N'],
    [2, /./, '2', 'line 3: general 1 needs 128 binary digits'],
    [2, /./, '', 'line 3: general 1 needs 128 binary digits'],
    [18, /\d+/, '101', 'line 19: expected a wage'],
    [19, /0/, '2', 'line 20: expected the commander of soldier 1'],
    [19, /0 1 \d/, '0 3 2', 'line 20: soldier 2 is not a subordinate of soldier 1'],
  ])('refuse fault %#', (line, pattern, replacement, message) => {
    const broken = lines.with(line, lines[line].replace(pattern, replacement));
    expect(validate(validator, broken.join('\n'))).toContain(message);
  });
});

describe('the army-wages picture', () => {
  it('shows when each general is angry', () => {
    const { input, answer } = sample('army-wages', '1');
    const picture = draw(visualiser, input, answer);
    expect(XMLValidator.validate(picture)).toBe(true);
    expect(picture).toContain('Case 1 of 1 costs 13.');
    // The days pay 1, 1, 2, 3 and 1. General 2 is angry on all of them, and general 3 on the first, second and fourth.
    expect(picture).toContain('d="M0 1h300M0 2h75M150 2h112"');
  });
});
