import { expect, test } from 'vitest';
import { Annealing, Budget, Random, Reader } from '../kit/index.ts';
import { generate } from '../test/programs.ts';
import { Columns, slowestStrings } from './columns.ts';
import { FinishTable, STRIDE } from './finish-table.ts';
import generator from './generator.ts';
import { readInstance } from './instance.ts';
import { extended, sweeps } from './walk.ts';
import { WalkEditor } from './walk-editor.ts';

const instanceOf = (seed, args) => readInstance(new Reader(generate(generator, seed, args)));
const everyString = ({ count }) => Array.from({ length: count }, (_, string) => string);
const isWalk = (walk) =>
  walk.every((digit, step) => digit < 10 && (step === 0 || Math.abs(digit - walk[step - 1]) === 1));

function slowFinish(digits, walk, from) {
  let step = from;
  for (const digit of digits) while (step < walk.length && walk[step] !== digit) step++;
  return step;
}

test('an extended walk carries on, and turns at the ends', () => {
  expect(extended(Uint8Array.of(3, 2), 4).join('')).toBe('321012');
  expect(extended(Uint8Array.of(9), 2).join('')).toBe('987');
});

test('both tables agree with following the walk, whether or not the strings fit', () => {
  const random = new Random('finishes');
  const table = new FinishTable(5);
  for (let round = 0; round < 40; round++) {
    const instance = instanceOf(round, `type=${1 + (round % 2)} n=5 length=12`);
    const walk = sweeps(random.int(1, 8), random.below(3));
    const strings = everyString(instance).map((string) => [...instance.digits.subarray(12 * string, 12 * string + 12)]);
    const fit = new Columns(instance).fit(walk);
    const finishes = strings.map((digits) => slowFinish(digits, walk, 0));
    const ascending = (a, b) => a - b;
    expect([[...fit.finish], fit.needed]).toEqual([finishes, Math.max(...finishes) + 1]);
    expect(
      slowestStrings(fit, 2)
        .map((string) => finishes[string])
        .sort(ascending),
    ).toEqual(finishes.sort(ascending).slice(-2));
    table.setStrings(instance, everyString(instance));
    table.setWalk(walk);
    for (let query = 0; query < 60; query++) {
      const [string, from] = [random.below(5), random.below(walk.length)];
      const digits = strings[string].filter((digit, at) => digit !== strings[string][at - 1]);
      const done = random.int(0, digits.length);
      expect(table.finish(string * STRIDE + done, from)).toBe(slowFinish(digits.slice(done), walk, from));
    }
  }
});

test.each([1, 2])('cold passes keep a walk of type %i whole, and only ever lower its true cost', (type) => {
  const instance = instanceOf('edits', `type=${type} n=12 length=40`);
  const columns = new Columns(instance);
  const random = new Random('edits');
  const editor = new WalkEditor(instance.count, random);
  const cold = new Annealing(new Budget(0), random, { hot: 1e-9, cold: 1e-9, maxBatches: 1 });
  const cost = (walk) => Math.log(columns.fit(walk).finish.reduce((sum, step) => sum + Math.exp(0.1 * step), 0)) / 0.1;
  editor.watch(instance, everyString(instance));
  let walk = sweeps(24, 0);
  const first = cost(walk);
  for (let pass = 0; pass < 8; pass++) {
    const edited = editor.pass(walk, 0.1, cold);
    expect(isWalk(edited)).toBe(true);
    expect(cost(edited)).toBeLessThan(cost(walk) + 1e-4);
    walk = edited;
  }
  expect(cost(walk)).toBeLessThan(first - 5);
});
