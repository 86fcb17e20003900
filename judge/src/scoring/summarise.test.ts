import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { blankTestSet } from '../formats/blank.ts';
import { makeGroup, passFailRoot } from '../formats/defaults.ts';
import type { TestSet } from '../model/test-set.ts';
import { shareOf, testNamesIn } from './groups.ts';
import { NeededTests } from './needed.ts';
import { summarise } from './summarise.ts';
import { testScore } from './test-score.ts';

function setOf(root, points, scoring = {}): TestSet {
  const blank = blankTestSet(points === null ? 'challenge' : 'points');
  const sample = { name: 'sample/1', role: 'sample', points: points && '0' };
  const tests = [sample, ...testNamesIn(root).map((name) => ({ name, role: 'final', points }))];
  return { ...blank, root, tests, scoring: { ...blank.scoring, ...scoring } } as TestSet;
}

/** One word a test, in the set's order: a verdict, a score, or `-` for no result. */
function results(testSet: TestSet, words: string) {
  return words.split(' ').flatMap((word, index) => {
    const test = testSet.tests[index];
    const raw = /\d/.test(word) ? word : null;
    const verdict = raw ? 'AC' : word;
    return word === '-' ? [] : { name: test.name, verdict, ...testScore(testSet, test, verdict === 'AC', raw, 'raw') };
  });
}

function summaryOf(testSet: TestSet, words: string, only?) {
  const { verdict, score } = summarise(testSet, results(testSet, words), only);
  return `${verdict} ${score}`;
}

describe('an exact problem', () => {
  const subtasks = setOf(
    makeGroup('secret', 'sum', '100', [
      makeGroup('small', 'all', '30', ['a', 'b']),
      { ...makeGroup('large', 'all', '70', ['c']), requires: ['small'] },
    ]),
    '0',
  );

  test.each([
    ['AC AC AC AC', 'AC 100'],
    ['AC AC AC TLE', 'TLE 30'],
    ['WA AC AC AC', 'WA 100'],
    ['AC RE WA AC', 'RE 0'],
    ['WA AC AC JE', 'JE null'],
    ['AC AC AC -', 'JE null'],
  ])('with subtasks, %s gives %s', (words, expected) => expect(summaryOf(subtasks, words)).toBe(expected));

  test('reports a group whose requirement failed as skipped', () => {
    expect(summarise(subtasks, results(subtasks, 'AC WA - -')).groups).toEqual([
      { name: 'small', verdict: 'WA', score: '0', points: '30' },
      { name: 'large', verdict: null, score: '0', points: '70' },
    ]);
  });

  test('that is pass-fail needs the samples too', () => {
    const passFail = setOf(passFailRoot(['a', 'b']), '0');
    expect(['AC AC AC', 'AC AC MLE', 'WA AC AC'].map((words) => summaryOf(passFail, words))).toEqual([
      'AC 100',
      'MLE 0',
      'WA 0',
    ]);
  });

  test('gives exactly the total for thirds, and a tie for as many tests', () => {
    const thirds = setOf(makeGroup('secret', 'sum', '100', ['a', 'b', 'c']), shareOf('100', 3));
    expect(summaryOf(thirds, 'AC AC AC AC')).toBe('AC 100');
    expect(summaryOf(thirds, 'AC AC WA WA')).toBe(summaryOf(thirds, 'AC WA WA AC'));
  });

  test.each([
    ['min', '5'],
    ['max', '8'],
    ['mean', '6.5'],
    ['product', '4'],
  ])('combines partial scores by %s', (aggregate, score) => {
    expect(summaryOf(setOf(makeGroup('secret', aggregate, '10', ['a', 'b']), '10'), 'AC 5 8')).toBe(`AC ${score}`);
  });
});

describe('a challenge', () => {
  const root = makeGroup('secret', 'sum', null, ['a', 'b']);

  test('is exact beyond 2^53 and at 1e-9, leaves out the sample and applies the weight', () => {
    const words = '7 10000000000000000001 0.000000001';
    expect(summaryOf(setOf(root, null, { weight: '0.3' }), words)).toBe('AC 3000000000000000000.3000000003');
  });

  test('with a failed test is unranked, or scores 0 there', () => {
    expect(summaryOf(setOf(root, null), '1 5 WA')).toBe('WA null');
    expect(summaryOf(setOf(root, null, { onFailure: 'zero' }), '1 5 WA')).toBe('WA 5');
  });

  test('on some tests only knows nothing of the others', () => {
    const mean = setOf({ ...root, aggregate: 'mean' }, null);
    expect(summaryOf(mean, '1 5 JE', ({ name }) => name !== 'b')).toBe('AC 5');
    expect(summaryOf(mean, '1 5 7', ({ role }) => role === 'sample')).toBe('AC null');
  });

  test('with no results never gets the winning score of 0', () => {
    expect(summarise(setOf(root, null, { objective: 'min' }), []).score).toBeNull();
  });

  test('needs every test after a failure', () => {
    const needed = new NeededTests(setOf({ ...root, stopOnFailure: true }, null));
    needed.record({ name: 'a', verdict: 'WA' });
    expect(needed.isNeeded({ name: 'b' })).toBe(true);
  });
});

describe("a checker's score", () => {
  const testSet = blankTestSet('points');

  test.each([
    ['10', '2.5', 'raw', '2.5'],
    ['10', ' 0.25\n', 'fraction', '2.5'],
    ['10', '25', 'percent', '2.5'],
    ['10', '0.25', 'hydro', '2'],
    ['10', '25', 'hydro', '2'],
    [null, '1.5e+20', 'raw', '150000000000000000000'],
    [null, '-0', 'raw', '0'],
    ['0', '1', 'fraction', null],
  ])('of %s points, %j as %s is %s', (points, said, scale, score) => {
    expect(testScore(testSet, { points }, true, said, scale)).toEqual({ score });
  });

  test.each([
    [null, null, 'raw', 'no score'],
    [null, 'NaN', 'raw', 'not a number'],
    [null, '', 'raw', 'not a number'],
    [null, '0x10', 'raw', 'not a number'],
    [null, '1e999999999999', 'raw', 'digits'],
    [null, '1e-300', 'raw', 'digits'],
    [null, '-1', 'raw', 'negative'],
    [null, '0.5', 'fraction', 'no maximum'],
    ['10', '10.01', 'raw', 'above the maximum of 10'],
    ['10', '1.01', 'fraction', 'above the maximum of 1'],
  ])('of %s points, %j as %s is a fault: %s', (points, said, scale, words) => {
    expect(testScore(testSet, { points }, true, said, scale).fault).toContain(words);
  });
});

test('skipping needless tests changes neither verdict nor score', () => {
  const group = fc.record({
    aggregate: fc.constantFrom('all', 'sum', 'min', 'max'),
    stopOnFailure: fc.boolean(),
    accept: fc.constantFrom(undefined, 'every', 'any', 'always'),
    requires: fc.subarray(['sample', 'g0', 'g1']),
    passes: fc.array(fc.boolean(), { minLength: 1, maxLength: 3 }),
  });
  let skipped = 0;
  const property = fc.property(
    fc.array(group, { minLength: 1, maxLength: 4 }),
    fc.boolean(),
    fc.boolean(),
    (groups, stops, sample) => {
      const members = groups.map(({ aggregate, stopOnFailure, accept, requires, passes }, index) => ({
        ...makeGroup(
          `g${index}`,
          aggregate,
          '30',
          passes.map((_, at) => `${index}/${at}`),
        ),
        stopOnFailure,
        requires: requires.filter((name) => name === 'sample' || name < `g${index}`),
        grading: accept && { accept, rejectScore: '0', range: [null, null] },
      }));
      const testSet = setOf({ ...makeGroup('secret', 'sum', '120', members), stopOnFailure: stops }, '10');
      const all = results(
        testSet,
        [sample, ...groups.flatMap(({ passes }) => passes)].map((ok) => (ok ? 'AC' : 'WA')).join(' '),
      );
      const needed = new NeededTests(testSet);
      const some = all.filter((result) => needed.isNeeded(result) && (needed.record(result) ?? true));
      skipped += all.length - some.length;
      expect(summarise(testSet, some)).toEqual(summarise(testSet, all));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
  expect(skipped).toBeGreaterThan(1000);
});
