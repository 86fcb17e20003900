import { XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { Random, Reader } from '../kit/index.ts';
import { check, draw, generate, sample, solve, validate } from '../test/programs.ts';
import bound from './bound.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import solver from './solver.ts';
import validator from './validator.ts';
import visualiser from './visualiser.ts';

const example = sample('interleave', 1);
const inputOf = (strings) => `${strings.length}\n${strings.join('\n')}\n`;
const randomStrings = (random, count, longest) =>
  Array.from({ length: random.int(1, count) }, () =>
    Array.from({ length: random.int(1, longest) }, () => random.below(10)).join(''),
  );

/** The statement, word for word: the cost, or null for an illegal output. */
function literalCost(strings, numbers) {
  if (numbers.some((number) => number < 1 || number > strings.length)) return null;
  if (strings.some((text, index) => numbers.filter((number) => number === index + 1).length !== text.length))
    return null;
  const left = strings.map((text) => [...text]);
  const merged = numbers.map((number) => left[number - 1].shift());
  return merged.slice(1).reduce((cost, digit, at) => cost + (digit - merged[at]) ** 2, 0);
}

test('the sample costs 46, and is valid only as a sample', () => {
  expect(check(checker, example.input, example.answer)).toMatchObject({ verdict: 'AC', score: '46' });
  expect(validate(validator, example.input, ['--sample'])).toBeNull();
  expect(validate(validator, example.input)).toContain('the number of strings');
});

test('the checker agrees with the statement, and no cost is below the bound', () => {
  const random = new Random('interleave');
  let legal = 0;
  for (let round = 0; round < 3000; round++) {
    const strings = randomStrings(random, 4, 4);
    const numbers = random.shuffle(strings.flatMap((text, index) => [...text].map(() => index + 1)));
    if (random.chance(0.6)) {
      numbers.splice(random.below(numbers.length), random.below(2), ...(random.chance(0.7) ? [random.below(6)] : []));
    }
    const cost = literalCost(strings, numbers);
    const { verdict, score } = check(checker, inputOf(strings), numbers.join(' '));
    expect([verdict, score]).toEqual(cost === null ? ['WA', null] : ['AC', String(cost)]);
    if (cost === null) continue;
    expect(bound(new Reader(inputOf(strings)))).toBeLessThanOrEqual(cost);
    legal++;
  }
  expect(legal).toBeGreaterThan(1000);
});

test('the bound takes each gap from the string that crosses it most', () => {
  expect(bound(new Reader(inputOf(['0202', '19'])))).toBe(3 + 3 + 7);
});

test.each([
  ['1 1 1 1 2 2 2 3 3', 'position 4: string 1 has no digits left'],
  ['1 1 1 2 2 2 3 3 4', 'position 9: expected the number of a string from 1 to 3'],
  ['0 1 1 2 2 2 3 3 3', 'position 1: expected the number of a string from 1 to 3'],
  ['1 1 1 2 2 2 3 3', 'position 9: expected the number of a string, found nothing more'],
  ['1 1 1 2 2 2 3 3 3 3', 'expected nothing more'],
  ['', 'found nothing more'],
  ['\0\xff', 'not an integer'],
])('the output %j is wrong', (output, fault) => {
  expect(check(checker, example.input, output)).toMatchObject({
    verdict: 'WA',
    message: expect.stringContaining(fault),
  });
});

test('the solver is optimal on tiny inputs', () => {
  const orders = (left) =>
    left.some(Boolean)
      ? left.flatMap((count, at) => (count ? orders(left.with(at, count - 1)).map((rest) => [at + 1, ...rest]) : []))
      : [[]];
  const random = new Random('tiny');
  for (let round = 0; round < 100; round++) {
    const strings = randomStrings(random, 3, 3);
    const least = Math.min(...orders(strings.map(({ length }) => length)).map((order) => literalCost(strings, order)));
    const input = inputOf(strings);
    expect(check(checker, input, solve(solver, input)).score, input).toBe(String(least));
  }
});

test('the solver is legal on small inputs of any shape, with or without time', () => {
  const random = new Random('shapes');
  const inputs = [['0'], ['9'], ['90'.repeat(50)], ['7'.repeat(100), '7'], ['10'.repeat(50), '54'.repeat(50)]];
  for (let round = 0; round < 20; round++)
    inputs.push(randomStrings(random, random.pick([3, 40]), random.pick([3, 100])));
  for (const input of inputs.map(inputOf)) {
    for (const effort of [0, 0.005])
      expect(check(checker, input, solve(solver, input, effort)).verdict, input).toBe('AC');
  }
});

test.each([
  [1, [0.1, 0.1, 0.1]],
  [2, [0.4, 0.4, 0.025]],
])('a test of type %i is valid, has its shares of digits, and is solved and drawn', (type, shares) => {
  const input = generate(generator, 'full', `type=${type}`);
  expect(validate(validator, input)).toBeNull();
  for (const [index, digit] of ['0', '1', '9'].entries()) {
    expect(input.split(digit).length / 1e6).toBeCloseTo(shares[index], 2);
  }
  const output = solve(solver, input, 0);
  expect(Number(check(checker, input, output).score)).toBeLessThan(800);
  expect(XMLValidator.validate(draw(visualiser, input, output))).toBe(true);
});

test('the picture of a poor output stays small', () => {
  const input = generate(generator, 1, 'type=1 n=200');
  const picture = draw(visualiser, input, Array.from({ length: 20_000 }, (_, at) => (at % 200) + 1).join(' '));
  expect(picture).toContain('the first 1200 are drawn');
  expect(picture.length).toBeLessThan(100_000);
});

test.each([
  [`10000\n${'1'.repeat(99)}\n`, 'must have 100 digits'],
  [`10000\n${'1'.repeat(101)}\n`, 'at most 100 bytes'],
  [`10000\n${'1'.repeat(99)}x\n`, 'decimal digits alone'],
])('the validator refuses broken input %#', (input, fault) => {
  expect(validate(validator, input)).toContain(fault);
});
