import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Random } from '../kit/index.ts';
import { check, generate, sample, solve, validate } from '../test/programs.ts';
import { maskOf, mostAtOneNode, pathBetween, rowsOf, SHAPES } from '../test/trees.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import solver from './solver.ts';
import validator from './validator.ts';

const official = new URL('../../../shared/real/track/', import.meta.url);

/** Tries every choice of tracks that share no road. */
function bruteForce(input) {
  const [[junctions, wanted], ...roads] = rowsOf(input);
  const tracks = [];
  for (let from = 1; from <= junctions; from++) {
    for (let to = 1; to < from; to++) {
      const path = pathBetween(roads, from, to);
      tracks.push({ mask: maskOf(path), length: path.reduce((sum, road) => sum + roads[road][2], 0) });
    }
  }
  const best = (first, used, left) => {
    if (left === 0) return Infinity;
    let shortest = 0;
    for (let index = first; index < tracks.length; index++) {
      const { mask, length } = tracks[index];
      if (!(mask & used)) shortest = Math.max(shortest, Math.min(length, best(index + 1, used | mask, left - 1)));
    }
    return shortest;
  };
  return best(0, 0, wanted);
}

test.each([1, 2])('sample %i is valid, and is solved and accepted', (name) => {
  const { input, answer } = sample('track', name);
  expect(validate(validator, input)).toBeNull();
  expect(solve(solver, input)).toBe(answer);
  expect(check(checker, input, answer, answer).verdict).toBe('AC');
  expect(check(checker, input, '30', answer).verdict).toBe('WA');
});

test('the solver agrees with brute force', () => {
  const random = new Random('track');
  for (let seed = 0; seed < 2000; seed++) {
    const n = random.int(2, 9);
    const args = `shape=${random.pick(SHAPES)} n=${n} m=${random.int(1, n - 1)} longest=${random.pick([2, 9, 10000])}`;
    const input = generate(generator, seed, args);
    expect(validate(validator, input)).toBeNull();
    expect(Number(solve(solver, input)), input).toBe(bruteForce(input));
  }
});

test('the longest line neither overflows the stack nor the sum', () => {
  const roads = Array.from({ length: 49_999 }, (_, road) => `${road + 1} ${road + 2} 10000`);
  expect(solve(solver, `50000 1\n${roads.join('\n')}`)).toBe('499990000\n');
});

test("the planned tests keep the promises of the statement's table", () => {
  const read = (path) => readFileSync(new URL(`../../testdata/track/${path}`, import.meta.url), 'utf8');
  const { tests } = parse(read('podium.yaml'));
  const table = [...read('statement/problem.en.md').matchAll(/^\| ([\d, ]+) \| (.+) \| (.+) \|$/gm)];
  const promised = table.flatMap(([, numbers, size, promises]) =>
    numbers.split(',').map((number) => ({ number, size: Number(size.replace(/\D/g, '')), promises })),
  );
  expect(promised).toHaveLength(tests.length);
  for (const { number, size, promises } of promised) {
    const [[n, m], ...roads] = rowsOf(generate(generator, number, tests[number - 1].args));
    expect(n).toBe(size);
    expect(m === 1).toBe(promises.includes('m = 1'));
    if (promises.includes('star')) expect(roads.every(([a]) => a === 1)).toBe(true);
    if (promises.includes('line')) expect(roads.every(([a, b]) => b === a + 1)).toBe(true);
    if (promises.includes('narrow')) expect(mostAtOneNode(roads)).toBeLessThanOrEqual(3);
  }
});

test.each([
  ['1 1\n', 'the number of junctions'],
  ['50001 1\n', 'the number of junctions'],
  ['2 2\n1 2 5\n', 'the number of tracks'],
  ['2 1\n1 2 10001\n', 'the weight of an edge'],
  ['3 1\n1 2 5\n2 1 5\n', 'closes a cycle'],
])('the validator refuses %j', (input, fault) => {
  expect(validate(validator, input)).toContain(fault);
});

test.skipIf(!existsSync(official))("the contest's own 20 tests are valid and solved", () => {
  for (let number = 1; number <= 20; number++) {
    const [input, answer] = ['in', 'ans'].map((ending) => readFileSync(new URL(`track${number}.${ending}`, official)));
    expect(validate(validator, input), `test ${number}`).toBeNull();
    expect(solve(solver, input).trim(), `test ${number}`).toBe(String(answer).trim());
  }
});
