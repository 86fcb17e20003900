import { describe, expect, test } from 'vitest';
import { renderText } from '../../statements/render.ts';
import { convertLatex } from './convert.ts';

const r = String.raw;
const texts = {
  'statement/words.tex': r`\newcommand{\hero}{Bo}`,
  'statement/self.tex': r`\input{self}`,
  'statement/whole.tex': r`\documentclass{standalone}\begin{document}a\end{document}not this`,
  'statement/a.py': 'one\nprint("--")\nthree\n',
};
const paths = [...Object.keys(texts), 'statement/map.png', 'statement/map.pdf', 'statement/old.eps', 'img/a b.jpg'];
const convert = (text: string) => convertLatex({ text, folder: 'statement', paths, texts });

/** Checks the HTML, that nothing was warned of, and that the page can typeset every formula. */
function gives(latex: string, expected: string) {
  const { html, warnings } = convert(latex);
  expect(html.replace(/^<p>((?:(?!<p>).)*)<\/p>$/s, '$1').replace(/>\n</g, '><')).toBe(expected);
  expect(warnings).toEqual([]);
  const page = renderText({ format: 'html', text: html, fileBase: '', samples: [] }).html;
  expect(page).not.toMatch(/katex-error|var\(--bad\)/);
  expect(page.match(/<annotation/g)?.length).toBe(html.match(/\\[([]/g)?.length);
}

describe('text', () => {
  test.each([
    ['a % not this\n  b%\nc%\n\nd', '<p>a bc</p><p>d</p>'],
    ['\ufeffa\r\n\r\nb', '<p>a</p><p>b</p>'],
    [r`Add \sout{three} two`, 'Add <s>three</s> two'],
    ["``a'' -- b --- <<c>> -{}-", '“a” – b — «c» --'],
    ['я "--- он', 'я — он'],
    ['一，\n二 三\nb', '一，二 三 b'],
    [r`\tolerance=1000 \emph{a}`, '<em>a</em>'],
    [r`\input{whole} b`, 'a b'],
    ['{\\obeylines a\nb}\nc', 'a<br>b c'],
    ['print "--"', 'print &quot;–&quot;'],
    [
      r`50\% \& \$5 \_ \# \{\} \textbackslash n \~{} \^{} \char92 \symbol{"41}`,
      '50% &amp; &#36;5 _ # {} &#92;n ~ ^ &#92;A',
    ],
    [r`\"o \'{\i} \c c \v{S} \H{o} \k a \'{\^e} {\aa} \o{} \ss{} \L{}`, 'ö í ç Š ő ą ế å ø ß Ł'],
    [r`<script> \{\{nextsample\}\}`, '&lt;script&gt; &#123;{nextsample}}'],
    ['{\\bf a \\emph{b \\emph{c}}\n\nd} e', '<p><b>a <em>b </em>c</b></p><p><b>d</b> e</p>'],
    [r`a\\[2mm] b\\ [c]\\`, 'a<br>b<br>[c]'],
    [r`\parindent=0pt \vskip 1cm plus 2mm \setlength{\parskip}{1em}\vspace*{3pt}a`, 'a'],
    [r`\begin{center}a\end{center}b`, '<p class="center">a</p><p>b</p>'],
    [r`\definecolor{x}{RGB}{255,0,16}\textcolor{x}{a}`, '<span class="coloured" style="--colour:#ff0010">a</span>'],
    [
      r`\href{http://a.b/~c%20d#e}{f} \url{http://a.b/c_d}`,
      '<a href="http://a.b/~c%20d#e">f</a> <a href="http://a.b/c_d">http://a.b/c_d</a>',
    ],
    [r`\num{100000} \SI{5}{\kilo\metre\per\hour}`, '\\(100\\,000\\) \\(5\\)\u202fkm/h'],
    [r`\documentclass{article}\usepackage[utf8]{inputenc}\begin{document}a\end{document}b`, 'a'],
    [r`\newtheorem{rule}{Rule}\begin{rule}[x]\label{r}a\end{rule}\ref{r}`, '<p><b>Rule\u00a01 (x).</b> a</p><p>1</p>'],
  ])('%j', gives);
});

describe('literal text', () => {
  test.each([
    [r`\texttt{---} \t{--} {\tt a<<1}`, '<code>---</code> <code>--</code> <code>a&lt;&lt;1</code>'],
    ["\\texttt{\"no\" 'x' `y' ?` \\textbf{--}}", "<code>&quot;no&quot; 'x' `y' ?` <b>--</b></code>"],
    [r`\texttt{a~b\ \ c\_\$}`, '<code>a b  c_&#36;</code>'],
    [r`\verb|--a<<b"%{| \emph{\lstinline{a{}\n}}`, '<code>--a&lt;&lt;b&quot;%{</code> <em><code>a{}&#92;n</code></em>'],
    [r`$\texttt{'x'}$ $\verb|a_b|$`, "<code>'x'</code> <code>a_b</code>"],
    ['\\begin{alltt}a  % $\n\\textbf{b}\\end{alltt}', '<pre><code>a  % &#36;\n<b>b</b></code></pre>'],
    [r`\texttt{ a } {\tt b }`, '<code> a </code> <code>b</code>'],
    [r`\texttt{? $x$}`, r`<tt>? \(x\)</tt>`],
    [
      '\\begin{verbatim}\n  a -- $b$ % c\n\n\\d\n\\end{verbatim}',
      '<pre><code>  a -- &#36;b&#36; % c\n\n&#92;d</code></pre>',
    ],
    ['\\begin{lstlisting}[language={[x]C}]\n[1]\n\\end{lstlisting}', '<pre><code>[1]</code></pre>'],
    ['\\begin{minted}{cpp}\na\n\\end{minted}', '<pre><code>a</code></pre>'],
    [r`\lstinputlisting[firstline=2,lastline=2]{a.py}`, '<pre><code>print(&quot;--&quot;)</code></pre>'],
    [r`\newcommand{\code}[1]{\lstinline{#1}}\code{--}`, '<code>--</code>'],
  ])('%j', gives);
});

describe('macros', () => {
  test.each([
    [r`\newcommand{\n}{10^5}\newcommand\h[1]{\textbf{Sir #1}}\h{Bo} $n \le \n$`, r`<b>Sir Bo</b> \(n \le10^5\)`],
    [r`\newcommand*{\a}[2][x]{#1#2}\a{1} \a[y]{2}`, 'x1 y2'],
    [r`\def\p(#1,#2){#2-#1}\p(a,{b,c})`, 'b,c-a'],
    [r`\def\a{1}\let\b=\a\def\a{2}\a\b{\def\a{3}\gdef\c{4}}\a\c`, '2124'],
    [r`\let\old\le\renewcommand{\le}{\old\old}$\le$`, r`\(\le\le\)`],
    [r`\def\a{1}\edef\a{\a2}\providecommand{\a}{3}\a`, '12'],
    [r`\def\a#1{\def\b##1{#1##1}}\a x\b y`, 'xy'],
    [r`\newenvironment{n}[1]{\bf#1:}{!}\begin{n}{a}b\end{n}c`, '<b>a:b!</b>c'],
    [r`\newenvironment{l}{\begin{itemize}}{\end{itemize}}\begin{l}\item a\end{l}`, '<ul><li>a</li></ul>'],
    [r`\def\be{\begin{equation*}}\def\ee{\end{equation*}}\be a\ee`, r`\[a\]`],
    [r`\NewDocumentCommand{\a}{O{x} m}{#1#2}\a y`, 'xy'],
    [r`\DeclareMathOperator*{\lcm}{lcm}$\lcm(a)$`, r`\(\operatorname*{lcm}(a)\)`],
    [r`\DeclarePairedDelimiter\fl{\lfloor}{\rfloor}$\fl*{a}$`, r`\(\left\lfloor{a}\right\rfloor\)`],
    [r`\def\n{10}$\frac\n2$`, r`\(\frac{10}{2}\)`],
    [r`\def\n{\ensuremath{a}\xspace}\n is $\n$, \n.`, r`\(a\) is \({a}\), \(a\).`],
    [r`\ifx\a\undefined 1\else 2\fi \iffalse \ifx ab 3\else 4\fi \else 5\fi`, '15'],
    [r`\newif\ifa \atrue \ifa 1\fi \ifnum 3<2 2\fi`, '1'],
    [r`\newcounter{s}\def\s{\stepcounter{s}\thes}\s\s\Roman{s}`, '12II'],
    [r`\expandafter\def\csname a1\endcsname{x}\csname a1\endcsname`, 'x'],
    [r`\input{words}\hero{} \input words.tex \hero`, 'Bo Bo'],
  ])('%j', gives);

  test.each([
    [r`\def\a{\a}\a`, r`at \a it expands without end`],
    [r`\def\a#1{\a{#1#1}}\a x`, r`at \a it expands`],
    [r`\input{self}`, r`at \input{self} it expands without end`],
    [r`\def\a{{\a}}\a`, 'more than 255 groups open'],
    [r`\def\a{\footnote{\a}}\a`, 'nested more than 60 deep'],
    [r`\begin{itemize}`.repeat(5000), 'nested more than 60 deep'],
    [r`$\text{`.repeat(100) + '}$'.repeat(100), 'nested more than 60 deep'],
  ])('case %# is shown as source', (latex, warning) => {
    expect(convert(latex)).toMatchObject({
      html: expect.stringMatching(/^<pre>/),
      warnings: [expect.stringContaining(warning)],
    });
  });
});

describe('maths', () => {
  test.each([
    [r`$a<b$$c$5 \(d\) $$$e$$$`, r`\(a&lt;b\)\(c\)5 \(d\) \(e\)`],
    [r`a $$x$$ b \[y\]`, r`<p>a</p><p>\[x\]</p><p>b</p><p>\[y\]</p>`],
    [r`$\sqrt\frac ab \fbox{$c$} \hbox to 1cm{d}$`, r`\(\sqrt\frac{a}{b} \fbox{&#36;c&#36;} \text{d}\)`],
    [r`$s=\t{'}$`, r`\(s=\text{\texttt{&#36;\mathtt{\char39}&#36;}}\)`],
    [r`$\mbox{cost}(i)$`, r`\(\text{cost}(i)\)`],
    [r`$1 \text{ if $x>0$}$`, r`\(1 \text{ if &#36;x&gt;0&#36;}\)`],
    [r`$s = \texttt{a--\_} \mbox{\"o\bf b}$`, r`\(s = \text{\texttt{a-{}-\_}} \text{ö\textbf{b}}\)`],
    [
      r`\begin{eqnarray*}a&=&b\\c&\le&d\\\end{eqnarray*}`,
      r`\[\begin{align*}a&amp;\;=\;b \\ c&amp;\;\le\;d\end{align*}\]`,
    ],
    [r`\eqref{e}\begin{equation}\label{e} p = q \end{equation}`, r`<p>(1)</p><p>\[p = q\tag{1}\]</p>`],
    [
      r`\begin{gather}a\notag\\\begin{matrix}b\\c\end{matrix}\label{x}\\d\tag{*}\end{gather}$\ref{x}$`,
      r`<p>\[\begin{gather*}a \\ \begin{matrix}b\\c\end{matrix}\tag{1} \\ d\tag{\text{*}}\end{gather*}\]</p><p>\(\text{1}\)</p>`,
    ],
    [r`\[\begin{array}{|@{}*{2}{c}|}a\end{array}\]`, r`\[\begin{array}{|cc|}a\end{array}\]`],
    [r`$$\includegraphics{map}$$`, '<p class="center"><img src="map.png" alt=""></p>'],
  ])('%j', gives);
});

describe('tables', () => {
  const rows = (...cells: string[]) => `<table>${cells.map((row) => `<tr>${row}</tr>`).join('')}</table>`;
  test.each([
    [
      r`\begin{tabular}{|l|r|}\hline \bf a & $\begin{matrix}b&c\end{matrix}$ \\ \cline{1-2} & {d\\e} \\ \hline\end{tabular}`,
      rows(
        r`<td><b>a</b></td><td style="text-align:right">\(\begin{matrix}b&amp;c\end{matrix}\)</td>`,
        '<td></td><td style="text-align:right">d<br>e</td>',
      ),
    ],
    [r`\begin{tabular}{l}a&b\\c\end{tabular}`, rows('<td>a</td><td>b</td>', '<td>c</td><td></td>')],
    [
      r`\begin{tabular}{lll}\multicolumn{2}{l}{\multirow{2}{*}{a}}&b\\&&c\end{tabular}`,
      rows('<td colspan="2" rowspan="2">a</td><td>b</td>', '<td>c</td>'),
    ],
    [
      r`\begin{tabular}{ll}&a\\\multirow{-2}*{b}&c\end{tabular}`,
      rows('<td rowspan="2">b</td><td>a</td>', '<td>c</td>'),
    ],
    [r`\begin{tabular}{l}\multirow{2}{*}{a}\\b\end{tabular}`, rows('<td>a</td>', '<td>b</td>')],
    [
      r`\newcolumntype{M}{>{$}l<{$}}\begin{tabularx}{\textwidth}{M>{\tt}X}\toprule a_1&--\end{tabularx}`,
      rows(r`<td>\(a_1\)</td><td><code>--</code></td>`),
    ],
    [
      r`\begin{tabular}{ll}\begin{tabular}{l}a\\b\end{tabular}&c\end{tabular}`,
      rows(`<td>${rows('<td>a</td>', '<td>b</td>')}</td><td>c</td>`),
    ],
  ])('%j', gives);
});

describe('lists, notes and figures', () => {
  test.each([
    [
      r`\begin{enumerate}\setcounter{enumi}{2}\item\label{i} a \begin{enumerate}\item b\end{enumerate}\end{enumerate}\ref{i}`,
      '<ol><li value="3"><p>a</p><ol type="a"><li>b</li></ol></li></ol><p>3</p>',
    ],
    [
      r`\begin{enumerate}[label=(\roman*)]\item a\end{enumerate}`,
      '<ol><li class="labelled"><span>(i)</span> <div>a</div></li></ol>',
    ],
    [r`\begin{enumerate}[A)]\item a\end{enumerate}`, '<ol><li class="labelled"><span>A)</span> <div>a</div></li></ol>'],
    [
      r`\begin{list}{\ding{51}}{\leftmargin=1cm}\item a\end{list}`,
      '<ul><li class="labelled"><span>✓</span> <div>a</div></li></ul>',
    ],
    [r`\begin{description}\item[$a$] b\end{description}`, r`<dl><dt>\(a\)</dt><dd>b</dd></dl>`],
    [
      r`a\footnote{b}`,
      '<p>a<sup class="footnote-ref"><a href="#fn1">[1]</a></sup></p><hr class="footnotes-sep">' +
        '<section class="footnotes"><ol><li id="fn1">b</li></ol></section>',
    ],
    [
      r`\autoref{f}\begin{figure}[h]\includegraphics[width=.5\textwidth]{map.eps}\caption{A}\label{f}\end{figure}`,
      '<p>Figure\u00a01</p><figure><p><img src="map.png" alt="" style="width:20em"></p><div class="caption">Figure\u00a01: A</div></figure>',
    ],
  ])('%j', gives);

  test('a picture outside the statement’s folder is published inside it', () => {
    expect(convert(r`\includegraphics{../IMG/a b}`)).toMatchObject({
      html: '<p><img src="package/img/a%20b.jpg" alt=""></p>',
      pictures: [{ name: 'package/img/a b.jpg', path: 'img/a b.jpg' }],
    });
  });
});

describe('contest styles', () => {
  test.each([
    [r`\problemname{\problemyamlname}\createsection{\G}{Grader}\G a`, '<h2>Grader</h2><p>a</p>'],
    [r`\section*{Input}a\begin{Output}b\end{Output}c`, '<h2>Input</h2><p>a</p><h2>Output</h2><p>b</p><p>c</p>'],
    [
      r`\begin{problem}{A}{in}{out}{1 s}{1 MB}a\InputFile b\Note c\end{problem}`,
      '<p>a</p><h2>Input</h2><p>b</p><h2>Note</h2><p>c</p>',
    ],
    [
      '\\exmp{1  2\n\n--\n}{3}',
      '<table><tr><th>Input</th><th>Output</th></tr>' +
        '<tr><td><pre><code>1  2\n\n--</code></pre></td><td><pre><code>3</code></pre></td></tr></table>',
    ],
    [
      r`\illustration{0.3}{map}{A map}`,
      '<figure class="beside-right" style="width:12em"><p><img src="map.png" alt="" style="width:12em"></p><div class="caption">A map</div></figure>',
    ],
  ])('%j', gives);

  test.each([
    [r`\problemname{R\"attvis \& \emph{fair}---$n^2 \le \pi$} \textbf{a}`, 'Rättvis & fair—n²≤π'],
    ['%% plainproblemname: Plain\n\\problemname{$x$}', 'Plain'],
    ['% \\problemname{Old}\n\\problemname{}', undefined],
    [r`\begin{problem}{A~B}{in}{out}{1 s}{1 MB}\end{problem}`, 'A B'],
  ])('the title of %j is %j', (latex, title) => expect(convert(latex).title).toBe(title));
});

test.each([
  [r`\shout{Hello}`, r`not converted: \shout.`, 'Hello'],
  [r`\hero went`, r`not converted: \hero.`, 'hero went'],
  [r`\begin{odd}Hello\end{odd}`, r`not converted: \begin{odd}.`, 'Hello'],
  [r`\begin{tikzpicture}\draw (0,0);\end{tikzpicture}Hello`, 'pictures: tikzpicture.', 'shown here.]</i>Hello'],
  [r`\includegraphics{gone}`, 'not in the package: gone.', 'gone is missing'],
  [r`\includegraphics{old}`, 'PNG or SVG): old.eps.', '<a href="old.eps">'],
  ['\\begin{lstlisting}[mathescape]\nHello\n\\end{lstlisting}', 'mathescape in a listing', 'Hello'],
  [r`\exmpfile{a.py}{gone}`, 'not in the package: gone.', 'print(&quot;--&quot;)'],
  [r`\input{gone}Hello`, 'not in the package: gone.', 'Hello'],
  [r`\ref{gone}`, 'unknown label gone', '??'],
  ['$a\n\nHello', 'a missing $ after "a"', '<p>Hello</p>'],
  [r`\textbf{Hello`, 'a missing } after "Hello"', 'Hello'],
  [r`\begin{itemize}\item Hello`, r`a missing \end{itemize}`, 'Hello'],
  ['a} Hello', 'closes nothing', 'Hello'],
])('%j is warned of, and its text is kept', (latex, warning, kept) => {
  const { html, warnings } = convert(latex);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  expect(html).toContain(kept);
});

test('a solution inside a statement is not published, nor are its pictures', () => {
  expect(convert(r`a\begin{solution}Sort. \includegraphics{map}\end{solution}`)).toMatchObject({
    html: '<p>a</p>',
    pictures: [],
    warnings: [expect.stringContaining('holds a solution, which is left out')],
  });
});

test('a file whose text was not given is asked for', () => {
  expect(
    convertLatex({ text: r`\input{a} % \input{b}`, folder: '', paths: ['a.tex', 'b.tex'], texts: {} }).wanted,
  ).toEqual(['a.tex']);
});
