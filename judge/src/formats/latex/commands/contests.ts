import { each, fromTable, macro } from '../macros.ts';
import { plainText } from '../plain-text.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import type { Token } from '../tokens.ts';
import { AS_TYPED, typedLinesHtml } from './code.ts';
import { readFile } from './structure.ts';

const HEADINGS = {
  ...each('Input InputFile', 'Input'),
  ...each('Output OutputFile', 'Output'),
  ...Object.fromEntries(
    `Interaction Specification Implementation Constraints Scoring Example Examples Explanation Explanations
    Illustration Note Notes`
      .split(/\s+/)
      .map((name) => [name, name]),
  ),
  ...Object.fromEntries(
    ['One', 'Two', 'Three', 'Four', 'Five', 'Six'].map((word, index) => [`Subtask${word}`, `Subtask ${index + 1}`]),
  ),
};

const problemName: Command = (reader) => {
  // BAPCtools has a command for the name in problem.yaml, which is used anyway.
  const name = reader.stream.argument().filter((token) => token !== '\\problemyamlname');
  reader.title = plainText(reader.convert(name)) || undefined;
};

/** The package need not have a statement's examples as samples, and a CMS task never does, so they are shown. */
function example(read: (reader: Reader) => Token[]): Command {
  return (reader) => {
    const cell = (): string => `<td>${typedLinesHtml(reader.convert(read(reader), AS_TYPED))}</td>`;
    const html = `<table><tr><th>Input</th><th>Output</th></tr><tr>${cell()}${cell()}</tr></table>`;
    reader.add({ kind: 'block', html }, { tags: [] });
  };
}

/** The commands of problemtools, BAPCtools, olymp.sty and the booklets of CMS tasks. */
export const CONTESTS: Commands = {
  ...fromTable(HEADINGS, (title) => macro('', `\\section{${title}}`)),
  ...each('endInput endOutput endInteraction endExplanation endproblem', macro('', '\\par')),
  ...each('problemname title', problemName),
  illustration: macro(
    'o m m m',
    String.raw`\begin{wrapfigure}{r}{#2\textwidth}\includegraphics[width=\linewidth]{#3}
      \ifstrempty{#4}{}{\caption*{#4}}\end{wrapfigure}`,
  ),
  ...each('nextsample remainingsamples', macro('', '\\par')),
  problemlanguage: macro('m'),
  // After the name come the files and the limits, which the page takes from the package.
  problem: (reader) => {
    problemName(reader);
    for (let read = 0; read < 5 && reader.stream.take('{'); read++) reader.stream.until('}');
  },
  t: macro('', '\\texttt'),
  Subtask: macro('m', '\\section{Subtask #1}'),
  SubtaskWithCost: macro('m m', '\\section{Subtask #1 (points: #2)}'),
  SubtaskWithScore: macro('m', '\\stepcounter{subtasknum}\\SubtaskWithCost{\\arabic{subtasknum}}{#1}'),
  ...each('example examplewide examplethree', macro('o', '\\par')),
  createsection: macro('m m', '\\def#1{\\section{#2}}'),
  ...each('warning danger', macro('', '\\quote')),
  ...each('endwarning enddanger', macro('', '\\endquote')),
  // It is printed only in the booklet that is handed out after the contest.
  solution: (reader) => {
    reader.skipBody('solution');
    reader.findings.add('withheld', '\\begin{solution}');
  },
  exmp: example(({ stream }) => stream.argument()),
  exmpfile: example((reader) => [{ literal: readFile(reader, reader.name()) ?? '' }]),
};
