import { expect, test } from 'vitest';
import { Random } from '../kit/index.ts';
import { check, generate, sample, solve, validate } from '../test/programs.ts';
import { maskOf, pathBetween, rowsOf, SHAPES } from '../test/trees.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import solver from './solver.ts';
import validator from './validator.ts';

/** The least cost of every set of roads that some workers repair. */
function bruteForce(input) {
  const [[size], ...rows] = rowsOf(input);
  const roads = rows.slice(0, size - 1);
  const least = new Array(2 ** roads.length).fill(Infinity).fill(0, 0, 1);
  for (const [from, to, cost] of rows.slice(size - 1)) {
    const route = maskOf(pathBetween(roads, from, to));
    for (let done = 0; done < least.length; done++) {
      least[done | route] = Math.min(least[done | route], least[done] + cost);
    }
  }
  return least.at(-1) === Infinity ? -1 : least.at(-1);
}

test('the sample is valid, and is solved and accepted', () => {
  const { input, answer } = sample('yusland', 1);
  expect(validate(validator, input)).toBeNull();
  expect(solve(solver, input)).toBe(answer);
  expect(check(checker, input, answer, answer).verdict).toBe('AC');
  expect(check(checker, input, '9', answer).verdict).toBe('WA');
});

test('the solver agrees with brute force, and the generator decides whether a repair is possible', () => {
  const random = new Random('yusland');
  for (let seed = 0; seed < 3000; seed++) {
    const [n, m] = [random.int(1, 10), random.int(1, 24)];
    const gap = n > 1 && random.chance(0.15);
    const costs = random.pick(['random', 'highest', 'ties', 'length']);
    const args = `shape=${random.pick(SHAPES)} n=${n} m=${m} reach=${random.int(1, n)} costs=${costs} gap=${+gap}`;
    const input = generate(generator, seed, args);
    const expected = bruteForce(input);
    expect(validate(validator, input)).toBeNull();
    expect(Number(solve(solver, input)), input).toBe(expected);
    if (m >= n - 1) expect(expected === -1, input).toBe(gap);
  }
});

test('a long path of the dearest workers neither overflows the stack nor rounds', () => {
  const input = generate(generator, 1, 'shape=path n=100000 m=99999 reach=1 costs=highest');
  expect(solve(solver, input)).toBe('99999000000000\n');
});

test('the validator accepts a route exactly when it leads towards intersection 1', () => {
  for (const shape of SHAPES) {
    const lines = generate(generator, shape, `shape=${shape} n=9 m=1`).split('\n').slice(0, 9).join('\n');
    const roads = rowsOf(lines).slice(1);
    const distance = (from, to) => pathBetween(roads, from, to).length;
    for (let from = 1; from <= 9; from++) {
      for (let to = 1; to <= 9; to++) {
        const onTheWay = distance(from, to) + distance(to, 1) === distance(from, 1);
        expect(validate(validator, `${lines}\n${from} ${to} 1\n`) === null).toBe(onTheWay);
      }
    }
  }
});

test.each([
  ['1 0\n', 'the number of workers'],
  ['300001 1\n', 'the number of intersections'],
  ['2 1\n1 2\n2 1 0\n', 'a cost'],
  ['2 1\n1 2\n2 1 1000000001\n', 'a cost'],
  ['2 1\n1 2\n1 2 5\n', 'line 3: the route of worker 1'],
  ['2 1\n1 2 2 1 5\n', 'the end of the line'],
])('the validator refuses %j', (input, fault) => {
  expect(validate(validator, input)).toContain(fault);
});
