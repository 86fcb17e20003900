import { expect, test } from 'vitest';
import { Random } from '../kit/index.ts';
import { check, generate, sample, solve, validate } from '../test/programs.ts';
import { rowsOf, SHAPES } from '../test/trees.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import solver from './solver.ts';
import validator from './validator.ts';

/** Tries every choice of exactly K pairs. */
function bruteForce(input) {
  const [[, wanted], ...matches] = rowsOf(input);
  const best = (index, invited, left) => {
    if (left === 0) return 0;
    if (index === matches.length) return -Infinity;
    const [x, y, tickets] = matches[index];
    const pair = (1 << x) | (1 << y);
    const taken = invited & pair ? -Infinity : tickets + best(index + 1, invited | pair, left - 1);
    return Math.max(taken, best(index + 1, invited, left));
  };
  return Math.max(-1, best(0, 0, wanted));
}

test.each([1, 2, 3])('sample %i is valid, and is solved and accepted', (name) => {
  const { input, answer } = sample('tennis', name);
  expect(validate(validator, input)).toBeNull();
  expect(solve(solver, input)).toBe(answer);
  expect(check(checker, input, answer, answer).verdict).toBe('AC');
  expect(check(checker, input, '18', answer).verdict).toBe('WA');
});

test('the solver agrees with brute force', () => {
  const random = new Random('tennis');
  let impossible = 0;
  for (let seed = 0; seed < 3000; seed++) {
    const weights = random.pick(['random', 'ties', 'alternating']);
    const args = `shape=${random.pick(SHAPES)} n=${random.int(2, 16)} slack=${random.int(-1, 2)} weights=${weights}`;
    const input = generate(generator, seed, args);
    const expected = bruteForce(input);
    expect(validate(validator, input)).toBeNull();
    expect(Number(solve(solver, input)), input).toBe(expected);
    if (expected === -1) impossible++;
  }
  expect(impossible).toBeGreaterThan(100);
});

test('the last match of an alternating path costs every popular one, where plain sums would pass 2^53', () => {
  expect(solve(solver, generate(generator, 1, 'shape=path n=300000 slack=0 weights=alternating'))).toBe('150000\n');
});

test.each([
  ['3 2\n1 2 5\n2 3 5\n', [], 'the number of matches'],
  ['2 1\n2 1 5\n', [], 'lower number'],
  ['2 1\n1 2 1000001\n', [], 'the weight of an edge'],
  ['1000001 1\n', [], 'the number of players'],
  ['3 1\n1 2 5\n2 3 5\n', ['n=2'], 'the number of players'],
  ['4 2\n1 2 5\n2 3 5\n3 4 5\n', ['k=1'], 'the number of matches'],
  ['5 1\n1 2 5\n1 3 5\n1 4 5\n1 5 5\n', ['degree=3'], 'more than 3 matches'],
])('the validator refuses %j under %j', (input, args, fault) => {
  expect(validate(validator, input, args)).toContain(fault);
});
