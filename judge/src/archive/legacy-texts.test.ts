import { writeFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { folderOf, store, textOf } from '../../test/packages.ts';
import { readPackage } from '../formats/read-package.ts';

const PLAIN = {
  'problem.yaml': 'name: Sum\n',
  'podium.yaml': 'time_limit: 1\n',
  'data/secret/1.in': '1\n',
  'data/secret/1.ans': '2\n',
};
const read = (files, options?) => readPackage(folderOf({ ...PLAIN, ...files }), store, options);
const onEncodings = ({ warnings }) => warnings.filter((warning) => warning.includes('UTF-8'));

test.each([
  ['Windows-1252', 'Año nuevo'],
  ['Windows-1250', 'Příliš velký součet'],
  ['Windows-1251', 'Сумма чисел'],
  ['GBK', '两数之和'],
  ['Shift_JIS', '足し算'],
  ['EUC-KR', '두 수의 합'],
  ['Big5', '兩數之和'],
])('a title in %s is read, and the guess is named', async (encoding, title) => {
  const problem = await read({ 'problem.yaml': iconv.encode(`name: ${title}\r\n`, encoding) });
  expect(problem.title).toBe(title);
  expect(onEncodings(problem)).toEqual([expect.stringMatching(`^problem.yaml is not.*${encoding} was assumed`)]);
});

test("the package's other files settle a title of one word", async () => {
  const files = { 'problem.yaml': iconv.encode('name: Součet\n', 'cp1250'), 'statement/problem.md': 'Najděte součet.' };
  expect((await read(files)).title).toBe('Součet');
});

test("the jury's programs are stored as UTF-8, and named unless only comments were guessed at", async () => {
  const problem = await read({
    'submissions/accepted/a.py': iconv.encode('print("Não")\n', 'cp1252'),
    'submissions/accepted/b.py': iconv.encode('print(2) # Não\n', 'cp1252'),
  });
  expect(textOf(problem.recipe.jury.solutions[0].program.files['a.py'])).toBe('print("Não")\n');
  expect(onEncodings(problem)).toEqual([expect.stringMatching(/^submissions\/accepted\/a.py is not/)]);
});

const NO = iconv.encode('Невозможно\n', 'cp1251');

test('answers in a code page become UTF-8, unless the tests are marked as binary', async () => {
  const problem = await read({ 'data/secret/1.ans': NO });
  expect(textOf(problem.recipe.tests[0].answer)).toBe('Невозможно\n');
  expect(onEncodings(problem)).toEqual([expect.stringMatching(/Windows-1251 was assumed.*1\.ans/)]);
  const binary = await read({ 'data/secret/1.ans': NO }, { binary: true });
  expect(binary.recipe.tests[0].answer).toEqual(await store.put(NO));
  expect(onEncodings(binary)).toEqual([]);
});

test('where an input is in a code page, every test keeps its bytes, and the files are named', async () => {
  const input = Buffer.concat([Buffer.from('1\n'.repeat(100_000)), NO]);
  const problem = await read({ 'data/secret/1.in': input, 'data/secret/1.ans': NO });
  expect(problem.recipe.tests[0]).toMatchObject({ input: await store.put(input), answer: await store.put(NO) });
  expect(onEncodings(problem)).toEqual([expect.stringMatching(/^2 files were not UTF-8.*1\.ans.*1\.in.*may fail/)]);
});

test('a folder may have names in a code page, and the guess is named', async () => {
  const folder = folderOf(PLAIN);
  for (const name of ['тест.in', 'тест.ans']) {
    writeFileSync(Buffer.concat([Buffer.from(`${folder}/data/secret/`), iconv.encode(name, 'cp866')]), '1\n');
  }
  const problem = await readPackage(folder, store);
  expect(problem.recipe.tests.map(({ name }) => name)).toEqual(['1', 'тест']);
  expect(onEncodings(problem)).toEqual([expect.stringMatching(/CP866 was assumed.*тест/)]);
});
