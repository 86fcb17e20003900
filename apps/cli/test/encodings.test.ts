/** A source that is not UTF-8 gets its right verdict, and its author is told of the guess wherever a result is shown. */
import { startWorker } from '@podium/worker';
import iconv from 'iconv-lite';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { needs } from '../../../test/needs.ts';
import { until } from '../../../test/until.ts';
import { type Site, startSite } from '../../web/test/site.ts';
import { formData } from '../../web/test/visitor.ts';
import { terminal } from './client.ts';

function problem(slug: string, input: string | Buffer, answer: string | Buffer) {
  const tests = ['sample', 'secret'].flatMap((role) => [
    [`${slug}/data/${role}/1.in`, input],
    [`${slug}/data/${role}/1.ans`, answer],
  ]);
  const settings = { [`${slug}/problem.yaml`]: 'name: Word\n', [`${slug}/podium.yaml`]: 'time_limit: 20\n' };
  return { ...settings, ...Object.fromEntries(tests) };
}

/** The bytes of 예 are a common character in GBK too. */
const KOREAN = iconv.encode('print("예")\r\n', 'euc-kr');
const NO = iconv.encode('Нет\n', 'cp1251');
const FILES = {
  ...problem('accents', '1\n', 'Não\n'),
  ...problem('korean', '1\n', '예\n'),
  ...problem('legacy', NO, NO),
  'western.py': iconv.encode('print("Não")\n', 'cp1252'),
  'western.cpp': iconv.encode('#include <cstdio>\rint main() { printf("Não\\n"); } // é\r\x1a', 'cp1252'),
  'declared.py': iconv.encode('# coding: latin-1\nprint("Não")\n', 'cp1252'),
  'comment.py': iconv.encode('print("N\\u00e3o") # Não\n', 'cp1252'),
  'korean.py': KOREAN,
  'no.txt': NO,
  'russian.py': 'print("Нет")\n',
};
const GUESS =
  'The source is not saved as UTF-8, so EUC-KR was assumed. To be sure of every letter, save the file as UTF-8.';

let site: Site;
let worker;

function podium(...args: string[]) {
  const here = terminal({ PODIUM_URL: site.url, PODIUM_TOKEN: site.admin.token });
  here.write(FILES);
  return here.podium(args);
}

beforeAll(async () => {
  site = await startSite({ slots: 1 });
  worker = await startWorker(site.core);
});
afterAll(async () => {
  await worker.close();
  await site.close();
});

// Not in beforeAll, because a terminal lasts for one test.
beforeEach(async () => {
  if ((await site.core.db.problem.count()) > 0) return;
  for (const slug of ['accents', 'korean', 'legacy'])
    expect(await podium('import', slug)).toMatchObject({ exitCode: 0 });
});

describe.runIf(needs('python3')).each(['run', 'submit'])('%s', (command) => {
  test.each([
    ['western.py', 'Windows-1252'],
    ['western.cpp', 'Windows-1252'],
    ['declared.py', null],
    ['comment.py', null],
  ])('accepts %s, assuming %s', async (file, assumedEncoding) => {
    const result = JSON.parse((await podium(command, 'accents', file, '--json')).stdout);
    const warnings = assumedEncoding ? [expect.stringContaining(assumedEncoding)] : [];
    expect(result).toMatchObject({ verdict: 'AC', assumedEncoding, warnings });
  });

  test('tells the encoding of one word from the tests', async () => {
    expect(await podium(command, 'korean', 'korean.py')).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining(GUESS),
    });
  });

  test('names tests that no UTF-8 string can match', async () => {
    const { stdout, stderr } = await podium(command, 'legacy', 'russian.py');
    expect(stdout).toContain('Wrong answer');
    expect(stderr).toContain("this problem's tests are in another encoding");
  });
});

test('check says that an output is not UTF-8', async () => {
  const { stderr } = await podium('check', 'accents', 'accents/data/secret/1.in', 'no.txt');
  expect(stderr).toContain('no.txt is not UTF-8 text');
});

describe.runIf(needs('python3'))('the site', () => {
  const file = new File([KOREAN], 'korean.py');

  test('shows the source as it was compiled, and the guess to its author alone', async () => {
    const author = site.visitor(site.admin);
    const { location } = await author.post('/problems/korean/submit', { file });
    const { text } = await author.get(location);
    expect(text).toContain(GUESS);
    expect(text).toContain('예');
    expect((await site.api(null, 'GET', location)).json).toMatchObject({ assumedEncoding: null, warnings: [] });
  });

  test("reads a run on one's own input in the same way", async () => {
    const { id } = (await site.api(site.admin, 'POST', '/problems/korean/runs', formData({ file, input: '1' }))).json;
    const read = async () => (await site.api(site.admin, 'GET', `/runs/${id}`)).json;
    await until('the result', async () => (await read()).status === 'done');
    expect(await read()).toMatchObject({ warnings: [GUESS], runs: [{ output: '예\n' }] });
  });

  test('names the guess for a program that the jury uploads', async () => {
    const { publishedTestSetId } = await site.core.db.problem.findUniqueOrThrow({ where: { slug: 'accents' } });
    const reference = new File([FILES['western.py']], 'western.py');
    const sent = await site.api(
      site.admin,
      'POST',
      `/test-sets/${publishedTestSetId}/programs`,
      formData({ reference }),
    );
    const { warnings } = (await site.api(site.admin, 'GET', `/test-sets/${sent.json.id}`)).json;
    expect(warnings).toContainEqual(expect.stringMatching(/^western.py is not saved as UTF-8, so Windows-1252/));
  });

  test('gives a run and its source back to a browser without scripts', async () => {
    const { text } = await site.visitor(site.admin).post('/problems/korean/runs', { file });
    expect(text).toContain(GUESS);
    expect(text).toMatch(/<textarea[^>]*>\s*print\([^)]*예/);
  });
});
