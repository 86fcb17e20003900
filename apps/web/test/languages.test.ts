import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { needs } from '../../../test/needs.ts';
import { zipOf } from '../../../test/zip.ts';
import { follow, openBrowser, press, review } from './browser.ts';
import { startSite } from './site.ts';
import { formData } from './visitor.ts';

const PACKAGE = {
  'problem.yaml': 'name: {en: Sum, sv: Summa, ar: المجموع, pt-BR: Soma}\nauthor: A\nlimits: {time_limit: 1}',
  'statement/problem.en.md': 'Print $a + b$. ![A map](map.svg)',
  'statement/problem.sv.md': 'Skriv ut $a + b$. ![En karta](map.svg)',
  'statement/problem.ar.md': 'اطبع $a - b$ ثم `x = -1`.',
  'statement/problem.pt-BR.pdf': '%PDF',
  'statement/map.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"/>',
  'statement/sv.files/map.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"/>',
  'attachments/tool.py': 'tool',
  'data/secret/1.in': '1 2\n',
  'data/secret/1.ans': '3\n',
  'checker.cpp': '',
};

let site;
beforeAll(async () => {
  site = await startSite();
  await add('sum');
});
afterAll(() => site.close());

const admin = (method, path, body?) => site.api(site.admin, method, path, body);
const add = async (slug, files: Record<string, string> = PACKAGE, fields = {}) =>
  admin('POST', '/problems', formData({ slug, ...fields, file: new File([await zipOf(files)], 'a.zip') }));
const heading = ({ text }) => /<h1[^>]*>(.*?)<\/h1>/.exec(text)?.[1];
const accepting = (languages) => ({ headers: { 'Accept-Language': languages } });

test('an import names what it did not use, in its reply and on the page of its tests', async () => {
  const { json } = await add('named');
  expect(json).toMatchObject({
    warnings: [expect.stringContaining('checker.cpp is not used')],
    ignoredFiles: ['problem.yaml (author)', 'checker.cpp'],
  });
  const { text } = await site.visitor(site.admin).get(`/admin/test-sets/${json.testSetId}`);
  expect(text).toContain('checker.cpp is not used');
  expect(text).toContain('problem.yaml (author)');
});

test('the API lists the languages and gives each, and its older fields are the default', async () => {
  const { json } = await site.api(null, 'GET', '/problems/sum', undefined, accepting('sv').headers);
  expect([json.title, json.statement.text]).toEqual(['Sum', PACKAGE['statement/problem.en.md']]);
  expect(json.statements.map(({ language, title }) => `${language} ${title}`)).toEqual([
    'en Sum',
    'ar المجموع',
    'pt-BR Soma',
    'sv Summa',
  ]);
  const get = (path) => site.api(null, 'GET', `/problems/sum/statements/${path}`);
  expect((await get('sv')).json).toMatchObject({ name: 'Svenska', text: PACKAGE['statement/problem.sv.md'] });
  const files = ['sv/files/map.svg', 'sv/files/tool.py', 'pt-br/files/statement.pdf'];
  expect(await Promise.all(files.map(async (path) => (await get(path)).text))).toEqual([
    PACKAGE['statement/sv.files/map.svg'],
    'tool',
    '%PDF',
  ]);
  for (const path of ['de', 'nonsense', 'sv/files/statement.pdf']) expect((await get(path)).status).toBe(404);
});

test.each([
  ['sv-SE', 'Summa'],
  ['de, en;q=0.5, sv;q=0.8', 'Summa'],
  ['pt-PT', 'Soma'],
  ['sv;q=0, de', 'Sum'],
  ['*', 'Sum'],
  [';;, x-, 12', 'Sum'],
])('a browser that accepts %j is shown %s', async (languages, title) => {
  expect(heading(await site.visitor().get('/problems/sum', accepting(languages)))).toBe(title);
});

test('a choice is remembered, and a language that is not there is passed over', async () => {
  const visitor = site.visitor();
  expect(heading(await visitor.get('/problems/sum?lang=sv', accepting('en')))).toBe('Summa');
  expect(heading(await visitor.get('/problems/sum', accepting('en')))).toBe('Summa');
  expect(heading(await visitor.get('/problems/sum?lang=de', accepting('en')))).toBe('Summa');
});

test('a problem with one language offers no choice', async () => {
  await add('alone', Object.fromEntries(Object.entries(PACKAGE).filter(([path]) => !/\.(sv|ar|pt-BR)\./.test(path))));
  expect((await site.visitor().get('/problems/alone')).text).not.toContain('class="languages"');
});

test('editing, adding or removing one language leaves the others', async () => {
  await add('edited');
  const texts = async () => {
    const { statements } = (await admin('GET', '/problems/edited')).json;
    const replies = statements.map(({ language }) => admin('GET', `/problems/edited/statements/${language}`));
    return Object.fromEntries(
      (await Promise.all(replies)).map(({ json }) => [json.language, `${json.title}: ${json.text}`]),
    );
  };
  const { ar: _, ...before } = await texts();
  await admin('PATCH', '/problems/edited', { statement: 'Add.' });
  await admin('PATCH', '/problems/edited', { language: 'de', statement: 'Addiere.', statementTitle: 'Summe' });
  await admin('DELETE', '/problems/edited/statements/ar');
  const refused = [
    await admin('PATCH', '/problems/edited', { language: 'fi' }),
    await admin('PATCH', '/problems/edited', { language: 'de', newLanguage: 'sv' }),
    await admin('DELETE', '/problems/edited/statements/en'),
  ];
  expect(refused.map(({ status }) => status)).toEqual([422, 409, 409]);
  expect(await texts()).toEqual({ ...before, en: 'Sum: Add.', de: 'Summe: Addiere.' });
});

describe.runIf(needs('chromium'))('in a browser', () => {
  test('a reader switches language, and an admin edits and adds one', async () => {
    await add('browsed');
    const browser = await openBrowser(site);
    const page = await browser.tab(site.admin, { locale: 'sv-SE' });
    await page.goto('/problems/browsed');
    expect(
      await page.locator('.prose [lang=sv] img').evaluate((image: { naturalWidth: number }) => image.naturalWidth),
    ).toBe(20);
    await review(page, 'statement-swedish');
    await follow(page, 'العربية');
    await page.locator('.prose [lang=ar][dir=rtl]').waitFor();
    expect(await page.evaluate('getComputedStyle(document.querySelector(".katex")).direction')).toBe('ltr');
    await review(page, 'statement-arabic');

    await page.goto('/admin/problems/browsed/edit');
    await follow(page, 'Svenska');
    await page.getByLabel('Preview').getByAltText('En karta').waitFor();
    await review(page, 'edit-translation');
    await page.getByLabel('Statement', { exact: true }).fill('Addera.');
    await press(page, 'Save');
    await page.locator('.statement').getByText('Addera.').waitFor();
    expect(await page.locator('h1').innerText()).toBe('Summa');
    await page.goto('/admin/problems/browsed/edit');
    await page.getByLabel('New language').fill('de');
    await press(page, 'Add a translation');
    await page.waitForURL(/lang=de/);
    await page.getByLabel('Statement', { exact: true }).fill('Addiere.');
    await press(page, 'Save');
    await page.locator('.statement [lang=de]').getByText('Addiere.').waitFor();
    expect(await page.locator('.languages a').count()).toBe(5);
    await browser.close();
  });
});
