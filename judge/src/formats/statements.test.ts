import { readFile } from 'node:fs/promises';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { folderOf, store, testFiles } from '../../test/packages.ts';
import { renderText } from '../statements/render.ts';
import { readPackage } from './read-package.ts';

const r = String.raw;

/** Imports a package with this statement, and renders it as the problem's page does. */
async function imported(latex: string, files = {}) {
  const folder = folderOf({
    'problem.yaml': 'limits: {memory: 256}',
    'podium.yaml': 'time_limit: 1',
    ...testFiles('data/', ['sample/1', 'secret/1']),
    'problem_statement/problem.en.tex': `\\problemname{S\\"um}\n${latex}\n`,
    ...files,
  });
  const { title, statement, warnings } = await readPackage(folder, store);
  const { html } = renderText({ format: 'html', text: statement.text, fileBase: '/files', samples: [] });
  const formulas = [...html.matchAll(/<annotation[^>]*>([^<]*)/g)].map(([, tex]) => tex);
  return { title, html, formulas, files: statement.files, warnings };
}

test('a word is struck through, and the title is plain text', async () => {
  expect(await imported(r`Add \sout{three} two numbers.`)).toMatchObject({
    title: 'Süm',
    html: '<p>Add <s>three</s> two numbers.</p>',
    warnings: [],
  });
});

test('what a program must print is shown as it was typed', async () => {
  const { html } = await imported(
    r`\texttt{---}, \t{--}, \texttt{a<<1}, \texttt{"no"}, \texttt{'x'}, \verb|--a<<b"|, \verb|$a$ \(b\)|`,
  );
  const shown = [...html.matchAll(/<code>(.*?)<\/code>/g)].map(([, code]) => code.replaceAll('&lt;', '<'));
  expect(shown).toEqual(['---', '--', 'a<<1', '"no"', "'x'", '--a<<b"', r`$a$ \(b\)`]);
});

test('macros work in text and in maths, and may come from a file that another includes', async () => {
  const { html, formulas, warnings } = await imported(r`\input{a}\hero{Bo} has $n \le \maxn$ coins, \$1 and 2\$.`, {
    'problem_statement/a.tex': r`\newcommand{\maxn}{10^5}\input{../b}`,
    'b.tex': r`\newcommand{\hero}[1]{\textbf{Sir #1}}`,
  });
  expect(html).toMatch(/^<p><b>Sir Bo<\/b> has <span class="katex">.* coins, \$1 and 2\$\.<\/p>$/);
  expect([formulas, warnings]).toEqual([[r`n \le10^5`], []]);
});

test('boxes, nested maths, eqnarray and labels are typeset', async () => {
  const { html, formulas, warnings } = await imported(r`Pay $\mbox{cost}(i)$, which is $1 \text{ if $x>0$}$.
    \begin{eqnarray*} a &=& b_1 \\ c &\le& d^2 \end{eqnarray*}
    \begin{equation}\label{e} p = q \end{equation}`);
  expect([formulas.length, warnings]).toEqual([4, []]);
  expect(html).toContain('<mo>≤</mo>');
  expect(html).not.toMatch(/katex-error|var\(--bad\)/);
});

/** One page of 72 by 36 points, whose left half is red. */
const PDF = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 72 36]/Contents 4 0 R>> endobj
4 0 obj <</Length 23>> stream
1 0 0 rg 0 0 36 36 re f
endstream endobj
trailer <</Root 1 0 R>>`;

test('a picture in a PDF is drawn, at its own size', async () => {
  const { html, files, warnings } = await imported(r`\includegraphics{a}`, { 'problem_statement/a.pdf': PDF });
  expect([html, warnings]).toEqual(['<p><img src="/files/a.pdf.1.png" alt="" style="zoom:0.333" /></p>', []]);
  const { width, height, data } = PNG.sync.read(await readFile(await store.path(files['a.pdf.1.png'])));
  expect([width, height]).toEqual([288, 144]);
  expect([...data.subarray(0, 4), ...data.subarray(-4)]).toEqual([255, 0, 0, 255, 255, 255, 255, 255]);
});

test('a broken PDF, and a page that a PDF lacks, are named', async () => {
  const { warnings } = await imported(r`\includegraphics[page=2]{a}\includegraphics{b.pdf}`, {
    'problem_statement/a.pdf': PDF,
    'problem_statement/b.pdf': 'not a PDF',
  });
  expect(warnings.join()).toMatch(/page 2 of problem_statement\/a.pdf.*page 1 of problem_statement\/b.pdf/);
});
