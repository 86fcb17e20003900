import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asCms, asCurrent, asHydro, asLegacy, asPolygon } from '../../test/format-writers.ts';
import { read, save, scoreOf, store, testFiles } from '../../test/packages.ts';
import type { TestSet } from '../model/test-set.ts';
import { editTestSet } from '../pairing/edit.ts';
import { readTestUpload } from '../pairing/upload.ts';
import { fullPoints } from './full-points.ts';
import { summarise } from './summarise.ts';

const setOf = async (files) => (await read(files)).recipe as TestSet;
const always = () => true;

const CURRENT = { 'problem.yaml': 'problem_format_version: 2025-09\ntype: scoring\nlimits: {time_limit: 1}' };
const LEGACY = { 'problem.yaml': 'type: scoring', 'podium.yaml': 'time_limit: 1' };
const THREE = testFiles('data/secret/', ['a', 'b', 'c']);
const TWO_GROUPS = testFiles('data/secret/', ['x/a', 'x/b', 'y/c']);
const CMS_TESTS = Object.fromEntries(
  [0, 1, 2].flatMap((number) => [`input/input${number}.txt`, `output/output${number}.txt`].map((path) => [path, '1'])),
);
const cms = (keys: string) => ({
  'task.yaml': `name: a\ntime_limit: 1\nmemory_limit: 64\nn_input: 3\n${keys}`,
  ...CMS_TESTS,
});
const hydro = (subtasks: object[]) => ({
  'problem.yaml': 'title: A\npid: P1',
  'testdata/config.yaml': JSON.stringify({ subtasks }),
  ...testFiles('testdata/', ['1', '2'], 'out'),
});
const cases = (...scores: (number | undefined)[]) =>
  scores.map((score, index) => ({ input: `${index + 1}.in`, output: `${index + 1}.out`, score }));

const LEAST_OF_GROUPS = {
  ...CURRENT,
  ...TWO_GROUPS,
  'data/secret/test_group.yaml': 'score_aggregation: min',
  'data/secret/x/test_group.yaml': 'max_score: 30',
  'data/secret/y/test_group.yaml': 'max_score: 70',
};

test.each([
  ['rounded shares', { ...CURRENT, ...THREE }, '100'],
  ['a weight', { ...CURRENT, ...THREE, 'podium.yaml': 'weight: 0.3' }, '30'],
  ['the least of unequal groups', LEAST_OF_GROUPS, '30'],
  ['a legacy range with room to spare', { ...LEGACY, ...THREE, 'data/testdata.yaml': 'range: 0 100' }, '3'],
  [
    'a legacy mean that does not end',
    {
      ...LEGACY,
      ...testFiles('data/secret/', ['a', 'b', 'x/c', 'x/d']),
      'data/secret/testdata.yaml': 'grader_flags: avg',
      'data/secret/x/testdata.yaml': 'grader_flags: sum',
    },
    `1.${'3'.repeat(30)}`,
  ],
  ['legacy samples that score', { ...LEGACY, ...THREE, ...testFiles('data/sample/', ['s']) }, '4'],
  ["CMS's sum", cms(''), '100'],
  ["CMS's product", cms('score_type: GroupMul\nscore_type_parameters: [[33.3, 3]]'), '33.3'],
  ["Hydro's least of scored cases", hydro([{ score: 100, type: 'min', cases: cases(40, 60) }]), '40'],
  ["Hydro's greatest of scored cases", hydro([{ score: 100, type: 'max', cases: cases(40, 60) }]), '60'],
  ["Hydro's subtask with no cases", hydro([{ score: 70, cases: cases(undefined) }, { score: 30 }]), '70'],
])('a right solution gets full points with %s', async (_, files, points) => {
  const testSet = await setOf(files);
  expect([scoreOf(testSet, always), fullPoints(testSet)]).toEqual([points, points]);
});

test.each([asCurrent, asLegacy, asPolygon, asHydro, asCms])('a right solution gets full points in %o', (write) => {
  const subtask = fc
    .record({
      points: fc.integer({ min: 1, max: 20 }),
      tests: fc.integer({ min: 1, max: 7 }),
      partial: fc.boolean(),
      requires: fc.constant([]),
    })
    .map((one) => ({ ...one, points: one.points * one.tests }));
  const property = fc.asyncProperty(fc.array(subtask, { minLength: 1, maxLength: 4 }), async (subtasks) => {
    const testSet = await setOf(write(subtasks));
    const total = String(subtasks.reduce((sum, { points }) => sum + points, 0));
    expect([scoreOf(testSet, always), fullPoints(testSet)]).toEqual([total, total]);
  });
  return fc.assert(property, { seed: 1, numRuns: 25 });
});

test('a group is out of what it can score', async () => {
  const testSet = await setOf(
    hydro([
      { score: 50, type: 'min', cases: cases(20, 30) },
      { score: 50, cases: cases(undefined) },
    ]),
  );
  const results = testSet.tests.map(({ name, points }) => ({ name, verdict: 'AC' as const, score: points }));
  expect(summarise(testSet, results).groups.map(({ score, points }) => `${score} of ${points}`)).toEqual([
    '20 of 20',
    '50 of 50',
  ]);
});

test('some of the tests are out of their own points', async () => {
  const testSet = await setOf({ ...CURRENT, ...testFiles('data/secret/', ['a', 'b', 'c', 'd']) });
  expect(fullPoints(testSet, ({ name }) => name !== 'a')).toBe('75');
  expect(fullPoints(testSet, ({ role }) => role === 'sample')).toBe('0');
});

test("a checker's raw scores are out of a legacy range, and beyond it they are a fault", async () => {
  const testSet = await setOf({
    ...LEGACY,
    ...THREE,
    'problem.yaml': 'type: scoring\nvalidation: custom score',
    'output_validators/check.py': '',
    'data/testdata.yaml': 'range: 0 30',
  });
  expect([fullPoints(testSet), scoreOf(testSet, always, '10'), scoreOf(testSet, always, '10.001')]).toEqual([
    '30',
    '30',
    null,
  ]);
});

test('shares that an upload or an edit gives to a legacy group make exactly its points', async () => {
  const legacy = await setOf({
    ...LEGACY,
    ...testFiles('data/secret/', ['old']),
    'data/testdata.yaml': 'range: 0 100\naccept_score: 100',
  });
  const files = Object.entries(testFiles('', ['1', '2', '3'])).map(([name, text]) => ({ name, path: save(text) }));
  const uploaded = (await readTestUpload(files, store, legacy)).recipe as TestSet;
  expect([scoreOf(uploaded, always), fullPoints(uploaded)]).toEqual(['100', '100']);
  const edited = editTestSet(uploaded, { points: { secret: '50' } });
  expect([scoreOf(edited, always), fullPoints(edited)]).toEqual(['50', '50']);
});
