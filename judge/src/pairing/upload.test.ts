import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { zipOf } from '../../../test/zip.ts';
import { read, save, scoreOf, store, tarOf, testFiles, textOf } from '../../test/packages.ts';
import { blankTestSet } from '../formats/blank.ts';
import type { Group, TestSet } from '../model/test-set.ts';
import { editTestSet } from './edit.ts';
import { readTestUpload } from './upload.ts';

const SCORING = {
  'problem.yaml': 'problem_format_version: 2025-09\ntype: scoring\nlimits: {time_limit: 3, memory: 99}',
  ...testFiles('data/sample/', ['s']),
};
const FLAT = {
  ...SCORING,
  ...testFiles('data/secret/', ['a', 'b', 'c']),
  'data/test_group.yaml': 'output_validator_args: [float_tolerance, 1e-6]',
};
const SUBTASKS = {
  ...SCORING,
  ...testFiles('data/secret/', ['easy/a', 'easy/b', 'hard/c']),
  'data/secret/easy/test_group.yaml': 'max_score: 30\ninput_validator_args: [small]',
  'data/secret/hard/test_group.yaml': 'max_score: 70\nrequire_pass: secret/easy',
};
const SOLVER = { 'submissions/accepted/a.py': 'print()' };

async function setOf(files): Promise<TestSet> {
  return (await read(files)).recipe as TestSet;
}

async function upload(files, current: TestSet, options?) {
  return readTestUpload([{ name: 'tests.zip', path: save(await zipOf(files)) }], store, current, options);
}

describe('an upload', () => {
  const names = Array.from({ length: 20 }, (_, index) => `track${index + 1}`);

  test('keeps the rules and the samples, and shares the points', async () => {
    const current = await setOf(FLAT);
    const { recipe, ignored } = await upload({ ...testFiles('', names), 'README.md': '' }, current);
    expect(recipe.tests.map(({ name, points }) => `${name} ${points}`)).toEqual([
      'sample/s 0',
      ...names.map((name) => `${name} 5`),
    ]);
    expect(recipe).toMatchObject({ limits: current.limits, checker: current.checker, checkAnswers: true });
    expect(recipe.tests[1].checkerArgs).toEqual(['float_tolerance', '1e-6']);
    expect(ignored).toEqual(['README.md']);
  });

  test('is the same as a zip, a tar.gz or loose files, in any encoding', async () => {
    const files = testFiles('', ['1', '2']);
    const current = blankTestSet('points');
    const wide = Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, iconv.encode(text.replace('\n', '\r\n'), 'utf-16')]),
    );
    const tar = await readTestUpload([{ name: 'a.tgz', path: save(await tarOf(wide)) }], store, current);
    const loose = Object.entries(files).map(([name, text]) => ({ name, path: save(text.trim()) }));
    const { recipe, warnings } = await upload(files, current);
    expect(warnings).toEqual([]);
    expect(tar.recipe).toEqual(recipe);
    expect(tar.warnings.join()).toMatch(/4 files were converted from UTF-16.*CRLF.*binary/);
    expect((await readTestUpload(loose, store, current)).recipe).toEqual(recipe);
  });

  test('marked as binary keeps every byte', async () => {
    const { recipe } = await upload({ '1.in': 'a\r\nb', '1.out': 'c' }, blankTestSet('points'), { binary: true });
    expect(textOf(recipe.tests[0].input)).toBe('a\r\nb');
  });

  test('with settings or a checker says that they are not used', async () => {
    const files = { '1.in': '1\n', '1.out': '1\n', 'config.yaml': 'time: 5s', 'spj.cpp': '', 'notes.md': '' };
    const { warnings, ignored } = await upload(files, blankTestSet('points'));
    expect(warnings).toEqual([expect.stringMatching(/^config.yaml, spj.cpp are not used, because an upload of tests/)]);
    expect(ignored).toEqual(['config.yaml', 'notes.md', 'spj.cpp']);
  });

  test('with an empty file says so', async () => {
    const { warnings } = await upload({ '1.in': '1\n', '1.out': '' }, blankTestSet('points'));
    expect(warnings).toEqual(['Check that these are meant to be empty: 1.out.']);
  });

  test('with samples replaces the old ones', async () => {
    const { recipe } = await upload(testFiles('', ['sample/9', 'secret/1']), await setOf(FLAT));
    expect(recipe.tests.map(({ name }) => name)).toEqual(['sample/9', '1']);
  });

  test('with as many groups keeps their points, requirements and validator flags', async () => {
    const { recipe, warnings } = await upload(testFiles('', ['1-1', '1-2', '2-1', '2-2']), await setOf(SUBTASKS));
    expect([/s\n|1-/, /s\n|2-/, /./].map((passed) => scoreOf(recipe, (input) => passed.test(input)))).toEqual([
      '30',
      '0',
      '100',
    ]);
    expect(recipe.tests.map(({ validatorArgs }) => validatorArgs?.[0])).toEqual([
      undefined,
      'small',
      'small',
      undefined,
      undefined,
    ]);
    expect(warnings).toEqual(['The groups are scored by their order: 1 as easy, 2 as hard.']);
  });

  test('that replaces the samples drops a requirement on their group', async () => {
    const current = await setOf(SUBTASKS);
    const [easy, hard] = current.root.members as Group[];
    current.root.members = [
      { ...easy, name: 'examples', points: '0', members: ['sample/s'] },
      { ...easy, requires: ['examples'] },
      hard,
    ];
    const { recipe } = await upload(testFiles('', ['sample/new', 'easy/a', 'easy/b', 'hard/c']), current);
    expect(recipe.root.members).toEqual([easy, hard]);
  });

  test('in folders leaves a problem scored test by test, or pass-fail, as it was', async () => {
    const files = testFiles('', ['a/1', 'a/2', 'a/3', 'b/1']);
    const allButOne = (input) => !input.includes('a/2');
    expect(scoreOf((await upload(files, await setOf(FLAT))).recipe, allButOne)).toBe('75');
    expect(scoreOf((await upload(files, blankTestSet('pass-fail'))).recipe, allButOne)).toBe('0');
  });

  test('needs no answers for a challenge, or where a solver can make them', async () => {
    const inputs = { '1.in': '1\n', '2.in': '2\n' };
    expect(scoreOf((await upload(inputs, blankTestSet('challenge'))).recipe, () => true, '7')).toBe('14');
    const { recipe, warnings } = await upload(inputs, await setOf({ ...FLAT, ...SOLVER }));
    expect([recipe.tests[1].answer, warnings[0]]).toEqual([null, expect.stringContaining('1.in, 2.in')]);
    await expect(upload(inputs, await setOf(FLAT))).rejects.toThrow('no answer for 1.in, 2.in');
  });

  test('with no tests is refused', async () => {
    await expect(upload({}, blankTestSet('points'))).rejects.toThrow('the upload is empty');
    await expect(upload({ 'a.pdf': '' }, blankTestSet('points'))).rejects.toThrow('no tests among a.pdf');
  });
});

describe('an edit', () => {
  const only = (letters) => (input) => letters.includes(input.at(-2));

  test('changes limits, roles and points in a copy', async () => {
    const before = await setOf(SUBTASKS);
    const after = editTestSet(before, { timeMs: 500, roles: { 'easy/a': 'open' }, points: { easy: '40', hard: '70' } });
    expect([after.limits.timeMs, after.tests[1].role, after.root.points]).toEqual([500, 'open', '110']);
    expect(scoreOf(after, only('ab'))).toBe('40');
    expect(before).toEqual(await setOf(SUBTASKS));
  });

  test('that makes a test a sample gives its points to the rest, and can be undone', async () => {
    const before = await setOf(FLAT);
    const after = editTestSet(before, { roles: { a: 'sample' } });
    expect([scoreOf(after, only('a')), scoreOf(after, only('b'))]).toEqual(['0', '50']);
    expect(editTestSet(after, { roles: { a: 'final' } })).toEqual(before);
  });

  test("sets one test's points, and how a group is scored", async () => {
    const flat = editTestSet(await setOf(FLAT), { points: { a: '10', b: '20', c: '30' } });
    expect([flat.root.points, scoreOf(flat, only('ac'))]).toEqual(['60', '40']);
    expect(scoreOf(editTestSet(await setOf(SUBTASKS), { aggregates: { easy: 'sum' } }), only('b'))).toBe('15');
  });

  test.each([
    [{ timeMs: 0 }, 'timeMs'],
    [{ points: { easy: '-1' } }, 'not negative'],
    [{ points: { 'easy/a': '5' } }, "change its group's"],
    [{ roles: { nothing: 'open' } }, 'no test or group named nothing'],
    [{ roles: { 'easy/a': 'sample', 'easy/b': 'sample', 'hard/c': 'sample' } }, 'no secret tests'],
  ])('%j is refused', async (changes, words) => {
    const testSet = await setOf(SUBTASKS);
    expect(() => editTestSet(testSet, changes)).toThrow(words);
  });
});
