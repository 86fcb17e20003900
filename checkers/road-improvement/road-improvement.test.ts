import { expect, test } from 'vitest';
import { Random } from '../kit/index.ts';
import { check, generate, sample, solve, validate } from '../test/programs.ts';
import { rowsOf, SHAPES } from '../test/trees.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import solver from './solver.ts';
import validator from './validator.ts';

const shareCity = (a, b) => a.some((city) => b.includes(city));

/** Whether `days` are enough, by trying every day for every road. */
function canRepair(roads, days, chosen = []) {
  if (chosen.length === roads.length) return true;
  for (let day = 0; day < days; day++) {
    const busy = chosen.some((other, road) => other === day && shareCity(roads[road], roads[chosen.length]));
    if (!busy && canRepair(roads, days, [...chosen, day])) return true;
  }
  return false;
}

/** The statement, word for word. */
function isRight(input, output) {
  const roads = rowsOf(input).slice(1);
  const [count, ...tokens] = output.trim().split(/\s+/).map(Number);
  const days = [];
  while (tokens.length > 0) {
    const length = tokens.shift();
    if (length > tokens.length) return false;
    days.push(tokens.splice(0, length));
  }
  return (
    days.length === count &&
    String(days.flat().sort((a, b) => a - b)) === String(roads.map((_, road) => road + 1)) &&
    days.every((day) => day.every((a) => day.every((b) => a === b || !shareCity(roads[a - 1], roads[b - 1])))) &&
    !canRepair(roads, count - 1)
  );
}

/** Moves a road to any day or a new one, and now and then changes, adds or drops a token. */
function mutate(output, random) {
  const days = rowsOf(output)
    .slice(1)
    .map((row) => random.shuffle(row.slice(1)));
  if (random.chance(0.2)) days.push([]);
  random.pick(days).push(...random.pick(days).splice(0, 1));
  const tokens = [days.length, ...random.shuffle(days).flatMap((day) => [day.length, ...day])];
  if (random.chance(0.3)) {
    tokens.splice(random.below(tokens.length), random.below(2), ...(random.chance(0.7) ? [random.below(8)] : []));
  }
  return tokens.join(' ');
}

test.each([1, 2])("sample %i is valid, and both its output and the solver's are accepted", (name) => {
  const { input, answer } = sample('road-improvement', name);
  expect(validate(validator, input)).toBeNull();
  expect(check(checker, input, answer).verdict).toBe('AC');
  expect(check(checker, input, solve(solver, input)).verdict).toBe('AC');
});

test('the solver is optimal, and the checker agrees with the statement', () => {
  const random = new Random('road-improvement');
  const seen = { AC: 0, WA: 0 };
  for (let seed = 0; seed < 2000; seed++) {
    const input = generate(generator, seed, `shape=${random.pick(SHAPES)} n=${random.int(2, 8)}`);
    const output = solve(solver, input);
    expect(validate(validator, input)).toBeNull();
    expect(isRight(input, output), input).toBe(true);
    const mutated = mutate(output, random);
    const { verdict } = check(checker, input, mutated);
    expect(verdict, `${input}${mutated}`).toBe(isRight(input, mutated) ? 'AC' : 'WA');
    seen[verdict]++;
  }
  expect(Math.min(seen.AC, seen.WA)).toBeGreaterThan(400);
});

test.each([
  ['2 1 1 2 2 3', 'day 2: road 3 needs the crew of city 3, which is busy'],
  ['3 2 1 2 1 3 1 1', 'day 3: road 1 was already repaired on day 1'],
  ['2 1 1 1 3', 'road 2 is never repaired'],
  ['3 1 1 1 2 1 3', 'the roads can be repaired in fewer than 3 days'],
  ['3 2 1 2 0 1 3', 'the roads can be repaired in fewer than 3 days'],
  ['2 2 1 2 1 4', 'day 2: expected a road from 1 to 3'],
  ['2 2 1 2 1', 'day 2: expected a road, found nothing more'],
  ['2 2 1 2 1 3 1', 'expected nothing more'],
  ['2 999999999999 1', 'day 1: expected the number of roads'],
  ['999999999999', 'expected the number of days'],
  ['', 'expected the number of days'],
  ['\0\xff', 'not an integer'],
])('the output %j is wrong', (output, fault) => {
  const result = check(checker, sample('road-improvement', 1).input, output);
  expect(result).toMatchObject({ verdict: 'WA', message: expect.stringContaining(fault) });
});

test.each(['star', 'path'])('the largest %s is solved and checked', (shape) => {
  const input = generate(generator, 1, `shape=${shape} n=200000`);
  expect(check(checker, input, solve(solver, input)).verdict).toBe('AC');
});

test.each([
  ['1\n', 'the number of cities'],
  ['200001\n', 'the number of cities'],
  ['2\n1 1\n', 'closes a cycle'],
])('the validator refuses %j', (input, fault) => {
  expect(validate(validator, input)).toContain(fault);
});
