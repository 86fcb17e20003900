import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { asCurrent, asHydro, asLegacy, asPolygon } from '../../test/format-writers.ts';
import { read, save, store } from '../../test/packages.ts';
import { renderText } from '../statements/render.ts';
import { exportPackage } from './export/export.ts';
import { readPackage } from './read-package.ts';

const SUBTASKS = [{ points: 100, tests: 1, partial: false, requires: [] }];

const withLine = (files, line) => ({ ...files, 'problem.yaml': `${files['problem.yaml'] ?? ''}\n${line}\n` });

function polygon(files = {}) {
  const base = asPolygon(SUBTASKS);
  const tags = '<tags><tag value="DP"/><tag value="two pointers"/></tags></problem>';
  return { ...base, 'problem.xml': base['problem.xml'].replace('</problem>', tags), ...files };
}

test.each([
  ['ICPC', withLine(asCurrent(SUBTASKS), 'keywords: [DP, two  pointers, dp]'), ['dp', 'two pointers']],
  ['legacy ICPC', withLine(asLegacy(SUBTASKS), 'keywords: DP graphs'), ['dp', 'graphs']],
  ['legacy ICPC, with commas', withLine(asLegacy(SUBTASKS), 'keywords: DP, two pointers'), ['dp', 'two pointers']],
  ['ICPC, with none', withLine(asCurrent(SUBTASKS), 'keywords:'), undefined],
  ['Hydro', withLine(asHydro(SUBTASKS), 'tag: [动态规划, 2018]'), ['动态规划', '2018']],
  ['Polygon', polygon(), ['dp', 'two pointers']],
])('the tags of %s', async (_, files, tags) => {
  expect((await read(files)).tags).toEqual(tags);
});

test('what cannot be a tag is named, and refuses nothing', async () => {
  const { tags, warnings } = await read(withLine(asCurrent(SUBTASKS), `keywords: [ok, {a: b}, ${'x'.repeat(41)}]`));
  expect(tags).toEqual(['ok']);
  expect(warnings.join()).toMatch(/part of keywords is not used.*the tag "x{41}" is not used/);
});

test('the English editorial is taken, its picture is named, and it survives an export with the tags', async () => {
  const problem = await read({
    ...withLine(asCurrent(SUBTASKS), 'keywords: [two pointers]'),
    'solution/solution.de.md': 'Addiere.',
    'solution/solution.en.md': 'Add. ![](sum.png)',
    'solution/sum.png': 'picture',
  });
  expect(problem.warnings.join()).toMatch(/refers to solution\/sum\.png.*solution\.en\.md is the editorial/);
  expect(problem.ignored).toContain('solution/solution.de.md');
  const zip = await buffer(exportPackage({ ...problem, testSet: problem.recipe as never }, store));
  const again = await readPackage(save(zip), store);
  expect([again.tags, again.editorial]).toEqual([['two pointers'], 'Add. ![](sum.png)']);
});

test('an editorial is found beside a folder of solutions that has none', async () => {
  const files = { ...asHydro(SUBTASKS), 'solution/README.md': 'Run make.', 'editorial/index.md': 'Add.' };
  expect((await read(files)).editorial).toBe('Add.');
});

test('Polygon’s tutorial is taken only if all of it can be shown', async () => {
  const tutorial = (text) => read(polygon({ 'statement-sections/english/tutorial.tex': text }));
  const code = '\\begin{verbatim}\na\n\n*b*\n\\end{verbatim}';
  const { editorial } = await tutorial(
    `Sum $a_i * b_i * c$ \\textbf{once}.\n\n\\begin{itemize}\\item ${code}\\end{itemize}`,
  );
  const { html, warnings } = renderText({ format: 'markdown', text: editorial, fileBase: '', samples: [] });
  expect(html).toMatch(/<annotation[^>]*>a_i \* b_i \* c<.*<b>once<\/b>.*a\n\n\*b\*/s);
  expect(warnings).toEqual([]);

  const pictured = await tutorial('See \\includegraphics{a.png}.');
  expect([pictured.editorial, pictured.warnings.join()]).toEqual([
    undefined,
    expect.stringContaining('tutorial.tex is not used'),
  ]);
});
