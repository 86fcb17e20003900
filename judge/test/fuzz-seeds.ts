/** Valid packages and statements that use many features, for the fuzz test to spoil. */
import { asCms, asCurrent, asHydro, asLegacy, asPolygon } from './format-writers.ts';
import { testFiles } from './packages.ts';

const subtasks = [
  { points: 40, tests: 2, partial: true, requires: [] },
  { points: 60, tests: 2, partial: false, requires: [0] },
];
const program = 'int main() {}\n';
const polygon = asPolygon(subtasks);

export const PACKAGES: Record<string, Record<string, string>> = {
  'ICPC 2025-09': {
    ...asCurrent(subtasks),
    'problem.yaml': `problem_format_version: 2025-09
type: [scoring]
name: {en: Sum, sv: Summa}
source: [{name: Cup}]
languages: [cpp, python3]
constants: {most: 10, eps: {value: 0.1, tex: x}}
limits: {time_resolution: 0.5, time_multipliers: {ac_to_time_limit: 2}, memory: 64, output: 8, code: 128}`,
    'data/secret/g0/0.yaml': 'output_validator_args: [float_tolerance, "{{eps}}"]\nargs: []',
    'statement/problem.en.md': 'At most {{most}}.',
    'submissions/accepted/a.cpp': program,
    'submissions/rejected/b.py': '',
    'submissions/submissions.yaml':
      'rejected/*.{py,cpp}:\n  score: [0, 40]\n  language: python3\n  secret/g1: {required: [WA]}\naccepted/a.cpp: {model_solution: true}',
  },
  'legacy ICPC': {
    ...asLegacy(subtasks),
    'problem.yaml':
      'name: Sum\ntype: scoring\nvalidation: custom score\ngrading: {objective: max}\nlimits: {time_multiplier: 2}',
    'domjudge-problem.ini': 'timelimit = 1.5\nname = "Sum"',
    'data/secret/testdata.yaml': 'range: 0 100\ngrading: default\nreject_score: 0\ngrader_flags: first_error sum',
    'output_validators/check/check.cpp': program,
    'submissions/accepted/a.cpp': `// @EXPECTED_RESULTS@: CORRECT, TIMELIMIT\n${program}`,
  },
  'podium.yaml': {
    'problem.yaml': 'problem_format_version: 2025-09\ntype: scoring',
    'podium.yaml': `slug: sum
time_limit: 2
source_bytes: 1000
weight: 2
reference: accepted/a.cpp
files: {input: a.in, output: a.out}
joint_board: {slug: cup, title: Cup}
roles: {open: [b]}
checker: {convention: testlib, scale: fraction, programs: [output_validator]}
programs: {submissions/accepted/a.cpp: {language: cpp}}
tests:
  - {name: a, file: secret/a, points: 40, time_limit: 1, memory: 64}
  - {name: b, file: secret/b, points: 60, role: provisional}
groups:
  name: all
  aggregate: sum
  points: 100
  members: [{name: one, aggregate: min, points: 40, members: [a]}, {name: two, aggregate: all, points: 60, requires: [one], members: [b]}]`,
    ...testFiles('data/secret/', ['a', 'b']),
    'output_validator/check.cpp': program,
    'submissions/accepted/a.cpp': program,
  },
  Polygon: {
    ...polygon,
    'problem.xml': polygon['problem.xml']
      .replace('<files>', '<files><executables><executable><source path="files/gen.cpp"/></executable></executables>')
      .replace('</tests>', '<test method="generated" cmd="gen 1 2" group="1"/></tests>')
      .replace(
        '</assets>',
        '<solutions><solution tag="main"><source path="solutions/a.cpp"/></solution></solutions></assets>',
      ),
    'files/gen.cpp': program,
    'solutions/a.cpp': program,
    'statements/english/problem-properties.json': '{"name": "Sum", "legend": "Add $a$.", "input": "a", "notes": null}',
  },
  Hydro: {
    ...asHydro(subtasks),
    'problem.yaml': 'title: Sum\npid: P1\ncontent: \'{"en": "Add ![](file://a.png)", "zh": "加"}\'',
  },
  'Hydro with a checker': {
    'config.yaml':
      'type: default\ntime: 500ms\nmemory: 1g\nfilename: sum\nchecker_type: syzoj\nchecker: {file: check.cpp}\nlangs: [cc, py.py3]\ncases: [{input: 1.in, output: 1.out, score: 50}]',
    'check.cpp': program,
    ...testFiles('', ['1'], 'out'),
  },
  CMS: asCms(subtasks),
  'CMS with stated scoring': {
    ...asCms(subtasks),
    'task.yaml': `name: sum
title: Sum
time_limit: 1
memory_limit: 64
n_input: 4
infile: ""
public_testcases: 0, 1
score_type: GroupMin
score_type_parameters: [[40, "00[01]"], [60, "00[23]"]]`,
  },
};

export const STATEMENTS = {
  tex: String.raw`\problemname{Sum} % a comment
\newcommand{\most}[2][10]{#1^{#2}} \def\name#1.{\textbf{#1}} \newenvironment{aside}{\itshape}{\par} \let\old\emph
\section*{Input} \name Bo. has $n \le \most{5}$ coins---\texttt{a--b} \verb|x_y| \'e \ss{} \char65 \sout{no}\footnote{Yes.}
\begin{aside} \[ \text{if $x$} \frac{1}{2} \label{a} \] \end{aside} See \ref{a}, \url{http://a.b/c} and \input{part}.
\begin{eqnarray*} a & = & b \\ c & < & \mbox{d} \end{eqnarray*}
\begin{enumerate} \item[a)] {\bf One} \item \begin{itemize} \item \textcolor{red}{Two} \end{itemize} \end{enumerate}
\begin{tabular}{|l|*{2}{c}p{2cm}} \hline \multicolumn{2}{c}{a} & \multirow{2}{*}{b} \\ \cline{1-2} c & d & \\ \end{tabular}
\begin{figure}[h] \centering \includegraphics[width=0.5\textwidth]{a} \caption{A} \end{figure} \hspace{1em}
\iffalse x \else y \fi \setcounter{enumi}{3} \begin{verbatim}
a { b
\end{verbatim}`,
  md: `# Sum

Pay $5 for $n \\le 10^5$ **coins**[^1], \`a|b\`, \\(x\\) and [a file](a.png "A") ![b](<a.png>) <b id="c">d</b>.

| $|x|$ | b |
|:--|--:|
| 1 | ~~2~~ |

> - $$
>   \\begin{align} a &= \\def\\b{c} \\b \\end{align}
>   $$

\`\`\`input1
1 2
\`\`\`

{{nextsample}}

[^1]: <https://example.org> &amp; more.`,
  html: `<html><head><title>Sum</title><style>p {}</style></head><body><!-- a comment --><h1>Sum</h1>
<p style="color: red; text-align: center">$$$a &lt; b$$$, $$c<br>d$$ and \\[\\text{$e$}\\] for i<n at \\$5.</p>
<table><tr><td colspan="2">$|x|$</td></tr></table><pre><code>$a$</code></pre> {{remainingsamples}}
<img src="a.png" width="10" alt='$'><a href="%E5%9B.txt#b">c</a><svg><path d="M0"/></svg></body></html>`,
};
