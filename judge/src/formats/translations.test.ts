import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { asCms, asHydro, asPolygon } from '../../test/format-writers.ts';
import { read, save, store, testFiles, textOf } from '../../test/packages.ts';
import { directionOf, languageTag, ownName } from '../model/human-languages.ts';
import { versionsOf } from '../model/statement.ts';
import { type ExportedProblem, exportPackage } from './export/export.ts';
import { readPackage } from './read-package.ts';

const ONE = [{ points: 100, tests: 1, partial: false, requires: [] }];
const ICPC = { '.timelimit': '1', ...testFiles('data/secret/', ['1']) };
const POLYGON = asPolygon(ONE);

/** Each language's title, text and files, on one line. */
function outline({ statement, title }): string[] {
  return versionsOf(statement).map((version) => {
    const files = Object.entries(version.files).map(([name, blob]) => `${name}=${textOf(blob)}`);
    const text = version.text.replace(/<[^>]*>/g, '').trim();
    return [version.language, version.title ?? title, text, ...files.sort()].filter(Boolean).join(' | ');
  });
}

const PACKAGES: [string, Record<string, string>, string[]][] = [
  [
    'ICPC',
    {
      ...ICPC,
      'problem.yaml': 'name: {sv: Summa, en: Sum, pt-BR: Soma}',
      'statement/problem.sv.md': 'Addera ![](karta.png)',
      'statement/problem.en.md': 'Add',
      'statement/problem.en.pdf': 'English',
      'statement/problem.pt-BR.pdf': 'Portuguese',
      'statement/karta.png': 'map',
      'attachments/tool.py': 'tool',
    },
    [
      'en | Sum | Add | tool.py=tool',
      'pt-BR | Soma | statement.pdf=Portuguese | tool.py=tool',
      'sv | Summa | Addera ![](karta.png) | karta.png=map | tool.py=tool',
    ],
  ],
  [
    'legacy ICPC',
    {
      ...ICPC,
      'problem.yaml': 'name: Summa',
      'problem_statement/problem.tex': '\\problemname{Sum}Add',
      'problem_statement/problem.sv.tex': '\\problemname{Summa}Addera',
    },
    ['en | Sum | Add', 'sv | Summa | Addera'],
  ],
  [
    'Polygon',
    {
      ...POLYGON,
      'problem.xml': POLYGON['problem.xml'].replace('<names>', '<names><name language="russian" value="Сумма"/>'),
      'statement-sections/russian/legend.tex': 'Сложите \\includegraphics{a.png}',
      'statement-sections/russian/a.png': 'ru',
      'statement-sections/english/legend.tex': 'Add \\includegraphics{a.png}',
      'statement-sections/english/a.png': 'en',
    },
    ['en | A & B | Add | a.png=en', 'ru | Сумма | Сложите | a.png=ru'],
  ],
  [
    'Hydro',
    {
      ...asHydro(ONE),
      'problem.yaml': 'title: Sum',
      'problem.md': '加',
      'problem_zh_TW.md': '![](file://a.png)',
      'additional_file/a.png': 'a',
    },
    ['und | Sum | 加 | a.png=a', 'zh-TW | Sum | ![](a.png) | a.png=a'],
  ],
  [
    "Hydro's JSON",
    { ...asHydro(ONE), 'problem.yaml': `title: Sum\ncontent: '{"zh": "加", "en": "Add"}'` },
    ['en | Sum | Add', 'zh | Sum | 加'],
  ],
  [
    'CMS',
    {
      ...asCms(ONE),
      'podium.yaml': 'title: Somma',
      'statement/statement.pdf': 'it',
      'statement/italian.pdf': 'it',
      'statement/arabic.pdf': 'ar',
      'statement/german.md': 'Addiere',
      'statement/map.pdf': 'a picture',
    },
    ['it | Somma | statement.pdf=it', 'ar | Somma | statement.pdf=ar', 'de | Somma | Addiere'],
  ],
];

describe.each(PACKAGES)('%s', (_, files, expected) => {
  test('keeps every language, the default first', async () => {
    const problem = await read(files);
    expect([outline(problem), problem.warnings]).toEqual([expected, []]);
  });

  test('keeps them through an export', async () => {
    const { recipe, ...problem } = await read(files);
    const zip = exportPackage({ ...problem, testSet: recipe } as ExportedProblem, store);
    const again = await readPackage(save(await buffer(zip)), store);
    expect([again.title, again.statement, again.warnings]).toEqual([problem.title, problem.statement, []]);
  });
});

test('a translation that cannot be read is named, and the rest are imported', async () => {
  const huge = 'x'.repeat(17 << 20);
  const problem = await read({ ...ICPC, 'statement/problem.en.md': 'Add', 'statement/problem.sv.tex': huge });
  expect(outline(problem)).toEqual(['en | example | Add']);
  expect(problem.warnings).toEqual([expect.stringMatching(/^The statement in Swedish, .*sv.tex, is left out.*16 MiB/)]);
  await expect(read({ ...ICPC, 'statement/problem.sv.tex': huge })).rejects.toThrow('16 MiB');
});

test('a warning about a translation says which', async () => {
  const files = { ...ICPC, 'statement/problem.en.md': 'Add', 'statement/problem.sv.tex': '\\nosuchmacro' };
  expect((await read(files)).warnings).toEqual([expect.stringMatching(/^Swedish: .*nosuchmacro/)]);
});

test.each(['problem.solution.md', 'problem.bak.md', 'problem.md'])(
  '%s is not published, and is named',
  async (name) => {
    const problem = await read({ ...ICPC, 'statement/problem.en.md': 'Add', [`statement/${name}`]: 'Secret' });
    expect(outline(problem)).toEqual(['en | example | Add']);
    expect(problem.warnings).toEqual([expect.stringContaining(`statement/${name} is not used`)]);
  },
);

test('podium.yaml may choose the default language', async () => {
  const files = { ...ICPC, 'statement/problem.en.md': 'Add', 'statement/problem.sv.md': 'Addera' };
  expect((await read({ ...files, 'podium.yaml': 'default_language: sv' })).statement.text).toBe('Addera');
  expect((await read({ ...files, 'podium.yaml': 'default_language: de' })).warnings).toEqual([
    'podium.yaml: default_language is not used, because no statement is in de.',
  ]);
});

test.each([
  ['SV', 'sv', 'Svenska', 'ltr'],
  ['hebrew', 'he', 'עברית', 'rtl'],
  ['farsi', 'fa', 'فارسی', 'rtl'],
  ['georgian', 'ka', 'ქართული', 'ltr'],
  ['rus', 'ru', 'Русский', 'ltr'],
])('%s is the language %s', (text, tag, name, direction) => {
  expect([languageTag(text), ownName(tag), directionOf(tag)]).toEqual([tag, name, direction]);
});
