import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { renderText } from './render.ts';

const samples = ['[one]', '[two]', '[three]'];
const render = (text: string, format: 'markdown' | 'html' = 'markdown') =>
  renderText({ format, text, fileBase: '/files', samples });
const texOf = (html: string) => [...html.matchAll(/<annotation[^>]*>([^<]*)/g)].map(([, tex]) => tex.trim());

describe.each(['markdown', 'html'] as const)('in %s', (format) => {
  test.each([
    ['the $i$th of $a_1, a_2$', ['i', 'a_1, a_2']],
    ['<b>$a<b$</b> and $c>d$', ['a&lt;b', 'c&gt;d']],
    ['给定$n$个点', ['n']],
    ['$$\nx\n- y\n$$', ['x\n- y']],
    ['<center>$x^2$</center>', ['x^2']],
    ['it costs $5 or $6', []],
    ['\\$a and \\$b', []],
  ])('%j holds the maths %j', (text, expected) => expect(texOf(render(text, format).html)).toEqual(expected));

  test('samples go where they are asked for', () => {
    const text = '<p>{{nextsample}}</p>\n\n<code>{{nextsample}}</code>\n\n{{nextsample}}';
    const { html, samplesUsed } = render(text, format);
    expect(html).toMatch(/^\[one\].*<code>\{\{nextsample\}\}<\/code>.*\[two\]/s);
    expect(samplesUsed).toBe(2);
    expect(render('{{nextsample}}{{remainingsamples}}{{nextsample}}', format).html).toContain('[one][two][three]');
  });

  test('nothing active survives, however the pieces are put together', () => {
    const pieces = fc.constantFrom(
      ...[
        '<script>',
        '</script>',
        '<img src=x onerror=alert(1)',
        '<a href="',
        'javascript:alert(1)',
        '"',
        '>',
        '<',
        "'",
      ],
      ...[
        '<svg onload=alert(1)>',
        '<iframe>',
        '<style>',
        '<form>',
        '<p style="position:fixed" data-island="x"',
        '\n\n',
      ],
      ...['$', '$$', '$x" onclick="y$', '$\\href{javascript:x}{y}$', '$\\htmlStyle{position:fixed}{y}$', '<img alt="'],
      ...['[x](javascript:alert(1))', '<podium-slot n="0"></podium-slot>', '{{nextsample}}', '<!--', '-->', '`', '\0'],
    );
    const inert = (parts: string[]) => {
      for (const [tag] of render(parts.join(''), format).html.matchAll(/<[^>]*>/g)) {
        expect(tag).not.toMatch(
          /^<(script|iframe|style|form)|^<.*<|href="\s*javascript|style="[^"]*position:\s*fixed/is,
        );
        expect(tag.replace(/"[^"]*"/g, '')).not.toMatch(/\s(on\w+|data-)/i);
      }
    };
    fc.assert(fc.property(fc.array(pieces, { maxLength: 12, size: 'max' }), inert), { seed: 1, numRuns: 300 });
  });
});

test('HTML takes the delimiters of Polygon and of LaTeX, and leaves code and lone dollar signs alone', () => {
  const text = '$$$a &le; b$$$ \\(c\\) \\[d\\] <pre>$e$</pre> <span>$</span>f<span>$</span>';
  expect(texOf(render(text, 'html').html)).toEqual(['a ≤ b', 'c', 'd']);
});

test('Markdown has tables and footnotes, whose ids cannot clash with the page’s', () => {
  const { html } = render('| a |\n|--:|\n| $x$ |\n\nSee[^1]. <b id="content">!</b>\n\n[^1]: A note.');
  expect(html).toContain('<th style="text-align:right">a</th>');
  expect(html).toContain('href="#text-fn1"');
  expect(html).toContain('id="text-fn1"');
  expect(html).toContain('id="text-content"');
});

test('files are found below the statement, and pictures from elsewhere become links', () => {
  const { html } = render('![a](<./图 1.png>) [b](../../x.txt) ![c](https://example.org/c.png) ![](d.pdf)');
  expect(html).toContain('<img src="/files/%E5%9B%BE%201.png" alt="a" />');
  expect(html).toContain('<a href="/files/x.txt">b</a>');
  expect(html).toContain('<a href="https://example.org/c.png" rel="noreferrer">c</a>');
  expect(html).toContain('<a href="/files/d.pdf" rel="noreferrer">d.pdf</a>');
});

test('faulty TeX is shown as written, and a file from Windows reads as a clean one', () => {
  expect(render('$\\frac{1$').html).toContain('>\\frac{1</span>');
  expect(render('\ufeff# A\r\n\r\n$$\r\nx\r\n$$\r\n')).toEqual(render('# A\n\n$$\nx\n$$\n'));
});
