import { expect, test } from 'vitest';
import { latexToHtml } from './html.ts';

const convert = (latex: string) => latexToHtml(latex, (name) => (name === 'map' ? 'map.png' : null));

test.each([
  ['\\problemname{Sum}\nAdd $a_1 \\le b$. % not this', '<p>Add $a_{1} \\le b$.</p>'],
  ['\\section*{Input}\nOne \\texttt{YES}.', '>Input</h2><p>One <code>YES</code>.</p>'],
  ['\\begin{Output}x\\end{Output}', '<h2>Output</h2><p>x</p>'],
  ['\\begin{problem}{A}{in}{out}{1 s}{1 MB}Text\\InputFile Two\\end{problem}', '<p>Text</p><h2>Input</h2><p>Two</p>'],
  ['\\[ x^2 \\]', '$$x^{2}$$'],
  ['\\begin{align}a&=b\\end{align}', '$$\\begin{align}'],
  ['50\\% of \\$5', '50% of <span class="mbox">$</span>5'],
  ['\\illustration{0.3}{map}{A map}', 'src="map.png"'],
  ['\\begin{itemize}\\item \\includegraphics[width=2cm]{map}\\end{itemize}', 'src="map.png"'],
  ['<script>$a<b$', '&#x3C;script>$a&#x3C;b$'],
])('%j has %j', (latex, html) => {
  expect(convert(latex)).toEqual({ html: expect.stringContaining(html), unknown: [] });
});

test('an unknown command is reported, and its text is kept', () => {
  expect(convert('\\shout{Hello}')).toEqual({ html: expect.stringContaining('Hello'), unknown: ['\\shout'] });
});
