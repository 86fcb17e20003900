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
    ['from $5 to $6, or $5-$6, for $n$ days', ['n']],
    ['pay $5 and get $x$', ['x']],
    ['pay $5, $x$ times', ['x']],
    ['he has 5$ and she has 6$.', []],
    ['花费$5，找回$6。他有5$，她有6$。', []],
    ['set $HOME and $MY_PATH and $PWD', []],
    ['"$" is a coin, \'$\' too ($), and "$*$" is one of $n$ walls', ['*', 'n']],
    ['the words "ab$" and "ba$"', []],
    ['<code>$</code> and <code>$</code>', []],
    ['$ n $, $ a + b$, $1 \\le n $ and $ dp[i] $', ['n', 'a + b', '1 \\le n', 'dp[i]']],
    ['3$\\times$4', ['\\times']],
    ['$a$$b$', ['a', 'b']],
    ['$\\text{if $x$}$ and $\\$5$', ['\\text{if $x$}', '\\$5']],
    ['for $30%$ of tests, $a &lt; b$', ['30\\%', 'a &lt; b']],
    ['$$$a$$$, \\(\\text{$b$}\\)1 and \\[c \\\\[2pt] \\le d\\]', ['a', '\\text{$b$}', 'c \\\\[2pt] \\le d']],
    ['$$a$$ is one.\n\nAnother is $b$.', ['a', 'b']],
    ['so $$\na\n=\nb\n$$ and $c$\n\n$$\nd\n\n+ e\n$$', ['a\n=\nb', 'c', 'd\n\n+ e']],
    ['\\begin{align}\na\n- b\n\\end{align}', ['\\begin{align}\na\n- b\n\\end{align}']],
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

test.each([
  ['| $|x|$ | $\\{a | b\\}$ |', ['|x|', '\\{a | b\\}']],
  ['$|x|$ | $\\|y\\|$ and $|z|$', ['|x|', '|y|', '|z|']],
  ['| $|x| + \\|y\\|$ | `a|b` |', ['|x| + \\|y\\|']],
  ['| $\\|x\\|$ | $y$ |', ['|x|', 'y']],
  ['|5$|6$|', []],
  ['| $5 | $6 |', []],
])('the row %j has two cells, with the maths %j', (row, maths) => {
  for (const indent of ['', '> ']) {
    const { html, warnings } = render([row, '|---|:-:|', row].map((line) => indent + line).join('\n'));
    expect([html.match(/<th\b(?!e)/g)?.length, html.match(/<td\b/g)?.length]).toEqual([2, 2]);
    expect(texOf(html)).toEqual([...maths, ...maths]);
    expect(warnings).toEqual([]);
  }
});

test('Markdown takes GitHub’s maths, and leaves code and escaped brackets alone', () => {
  const { html } = render('$`a`$ b\\[i\\] `$c$`\n\n```math\nd\n```\n\n```\n$$\n| $|e|$ |\n|-|\n```');
  expect(texOf(html)).toEqual(['a', 'd']);
  expect(html).toContain('b[i] <code>$c$</code>');
  expect(html).toContain('$$\n| $|e|$ |\n|-|\n');
});

test.each(['markdown', 'html'] as const)('in %s, what only looks like a tag stays text', (format) => {
  const { html, warnings } = render('<p>A vector<int> with a<b and c>d, for i<n.</p>', format);
  expect(html).toBe('<p>A vector&lt;int&gt; with a&lt;b and c&gt;d, for i&lt;n.</p>');
  expect(warnings).toEqual([]);
  expect(render('<!-- hidden --><!-- never closed', format).html).toBe('&lt;!-- never closed');
});

test.each([
  ['**注意：**不能', '<strong>注意：</strong>不能'],
  ['**at `most` ** one', '<strong>at <code>most</code> </strong> one'],
  ['one ** or two**.', 'one <strong> or two</strong>.'],
  ['a ** b ** c', 'a ** b ** c'],
  ['char **a, char **b', 'char **a, char **b'],
  ['\\*\\*a \\*\\*', '**a **'],
])('the stars of %j give %j', (text, html) => expect(render(text).html).toBe(`<p>${html}</p>\n`));

test('entities in code stay as typed, but for the IOI’s templates', () => {
  expect(render('```\nstd::vector&lt;int&gt; a\n```').html).toContain('std::vector&lt;int&gt; a');
  expect(render('```\n&lt;b&gt;\n```').html).toContain('&amp;lt;b&amp;gt;');
});

test('Hydro’s samples get their names', () => {
  expect(render('```input1\n1 2\n```').html).toMatch(/Sample input 1.*1 2/s);
});

test.each([
  ['$\\foo{x}$', '$\\foo{x}$ (Undefined control sequence: \\foo)'],
  ['$\\includegraphics{a.png}$', '\\includegraphics (not allowed in a formula)'],
  ['Print \\texttt{YES}.', 'outside any formula, and is shown as typed: \\texttt'],
  ['There are $n towns.', '$n towns. (a formula with no end)'],
  ['$$a$', 'a dollar sign too many'],
  ['<svg><path d="M0 0"/></svg> <iframe src="x"></iframe>', 'This HTML is removed: <svg>; <path>; <iframe>.'],
  ['<p style="display: none">x</p>', 'the style display:none'],
  ['<a href="ftp://x/y">z</a>', 'the address ftp://x/y'],
  ['![](a.png) ![](<图 1.png>) ![](/upload/b.png) [c](c.zip)', 'are missing: a.png; /upload/b.png; c.zip.'],
  ['![](https://example.org/a.png)', 'are shown as links: https://example.org/a.png.'],
  ['| a |\n|---|\n| b | c |', 'lose the rest: | b | c |.'],
  ['| a |\n\n|---|', '|---| (a table)'],
  [':::info[Hint]\nx\n:::\n\n::cute-table{tuack}', ':::info (a block of Luogu or Hydro); ::cute-table'],
  ['| a |\n|---|\n| b |\n| ^ |', 'Luogu’s merged cell'],
  ['@[video](https://example.org/a.mp4)', '@video (Hydro’s embedded media)'],
  ['![a](file://a.png) ![b](b.png =50x)', '![a](file://a.png)'],
  ['At most @{param.N} or {{ n }}.', '@{param.N} (a template’s placeholder); {{ n }}'],
  ['---\ntimelimit: 1\ntags:\n  - dp\n...\n# A', 'neither shown nor used: timelimit; tags.'],
  ['It is **not so.', '**not so. (bold type)'],
  ['```\n$N$ $Q$\n```', '$N$ (maths in code)'],
  ['<hr>\n## Input', '## Input (a heading'],
])('%j gets a warning that names it', (text, named) => {
  const { warnings } = renderText({ format: 'markdown', text, fileBase: '/files', files: ['图 1.png'], samples });
  expect(warnings).toEqual([expect.stringContaining(named)]);
});

test('ordinary text gets no warning', () => {
  const text = `Pay $5 for C:\\temp, 2**3, a ** b or "**". \`\\foo {{ x }}\` {{nextsample}} [Up](#top)[^1]

<font face="Arial"><span style="color: rgb(51, 51, 51)">Grey</span></font>

[^1]: [A link](https://example.org).`;
  expect(render(text).warnings).toEqual([]);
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
