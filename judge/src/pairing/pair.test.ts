import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrangePairs } from './arrange.ts';
import { pairFiles } from './pair.ts';

/** `#` is the test's number. */
const LAYOUTS = [
  ['#.in', '#.out'],
  ['#.in', '#.ans'],
  ['track#.in', 'track#.ans'],
  ['#', '#.a'],
  ['#.txt', '#.ans'],
  ['#.dat', '#.ans'],
  ['input#.txt', 'output#.txt'],
  ['in#.txt', 'out#.txt'],
  ['input_#.txt', 'output_#.txt'],
  ['input.#', 'output.#'],
  ['#_in.txt', '#_out.txt'],
  ['#.in.txt', '#.out.txt'],
  ['input#.in', 'output#.out'],
  ['testInput#.txt', 'testOutput#.txt'],
  ['task.in#', 'task.ou#'],
  ['task.in.#a', 'task.out.#a'],
  ['grader_test#.in', 'grader_test#.ok'],
  ['all-in-one#.in', 'all-in-one#.out'],
  ['input/#.txt', 'output/#.txt'],
  ['input/#', 'output/#'],
  ['in/#.in', 'out/#.out'],
  ['inputs/#.in', 'answers/#.ans'],
  ['input/input#.txt', 'output/output#.txt'],
  ['#/input.txt', '#/output.txt'],
  ['Test#/task.inp', 'Test#/task.out'],
];
const CLUTTER = ['README.md', 'readme.txt', 'checker.cpp', 'gen_input.py', 'config.yaml', 'notes.txt', 'statement.pdf'];

const upload = fc.record({
  layout: fc.constantFrom(...LAYOUTS),
  numbers: fc.uniqueArray(fc.nat(120), { minLength: 1, maxLength: 12 }),
  width: fc.constantFrom(1, 2, 3),
  upper: fc.boolean(),
  wrapper: fc.constantFrom('', 'tests/', 'my problem/data/', 'output/', '测试/', 'examples/'),
  clutter: fc.subarray(CLUTTER),
});

function filesOf({ layout, numbers, width, upper, wrapper }) {
  const nameOf = (pattern, number) =>
    wrapper + (upper ? pattern.toUpperCase() : pattern).replace('#', `${number}`.padStart(width, '0'));
  return numbers.toSorted((a, b) => a - b).map((number) => layout.map((pattern) => nameOf(pattern, number)));
}

test('every layout pairs each input with its own answer, in natural order', () => {
  const property = fc.property(upload, (given) => {
    const expected = filesOf(given);
    const clutter = given.clutter.map((name) => given.wrapper + name);
    const { pairs, ignored } = pairFiles([...clutter, ...expected.flat()].reverse());
    const arranged = arrangePairs(pairs);
    expect(arranged.map(({ input, answer }) => [input, answer])).toEqual(expected);
    expect(ignored.toSorted()).toEqual(clutter.toSorted());
    expect(new Set(arranged.map(({ name }) => name)).size).toBe(expected.length);
    expect(arranged.filter(({ role, group }) => role || group)).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 800 });
});

test('in every layout, inputs alone are tests, and an answer alone is refused by name', () => {
  const property = fc.property(upload, (given) => {
    const files = filesOf(given);
    const inputs = files.map(([input]) => input);
    expect(arrangePairs(pairFiles(inputs).pairs).map(({ input }) => input)).toEqual(inputs);
    if (files.length > 1) expect(() => pairFiles(files.flat().slice(1))).toThrow(files[0][1]);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

function describeInputs(inputs: string): string {
  const arranged = arrangePairs(pairFiles(inputs.split(' ')).pairs);
  return arranged.map(({ name, role, group }) => [name, role, group].filter(Boolean).join(':')).join(' ');
}

test.each([
  ['2-1.in 1-10.in 1-2.in', '1-2:1 1-10:1 2-1:2'],
  ['sub1_1.in sub1_2.in sub2_1.in', 'sub1_1:sub1 sub1_2:sub1 sub2_1:sub2'],
  ['noip2018_1.in noip2018_2.in', 'noip2018_1 noip2018_2'],
  ['x/g10/1.in x/g2/1.in x/g2/2.in', 'g2/1:g2 g2/2:g2 g10/1:g10'],
  ['data/secret/1.in data/sample/1.in', 'sample/1:sample 1'],
  ['sample/1.in secret/a/1.in secret/a/2.in secret/b/1.in', 'sample/1:sample a/1:a a/2:a b/1:b'],
  ['1.in sample1.in task.dummy.in.1', 'sample/sample1:sample sample/task.dummy.1:sample 1'],
  ['sample1.in sample2.in', 'sample1 sample2'],
  ['resample1.in 2.in', '2 resample1'],
  ['open/1.in open/2.in final/1.in', 'final/1:final open/1:open open/2:open'],
  ['in/0000.txt in/0001.txt seeds.txt', '0000 0001'],
  ['zoom-in.in zoom-out.in', 'zoom-in zoom-out'],
  ['input.txt', '1'],
])('%s are %s', (inputs, expected) => expect(describeInputs(inputs)).toBe(expected));

test('of two answers, .ans is believed', () => {
  const { pairs, ignored, warnings } = pairFiles(['1.out', '1.in', '1.ans']);
  expect([pairs[0].answer, ignored]).toEqual(['1.ans', ['1.out']]);
  expect(warnings[0]).toContain('1.out');
});

test('two inputs for one test are refused', () => {
  expect(() => pairFiles(['1.in', 'input1.txt', '1.out'])).toThrow('1.in and input1.txt');
});
