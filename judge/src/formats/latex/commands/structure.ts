import { lineHtml } from '../html.ts';
import { lex } from '../lex.ts';
import { each, fromTable, macro } from '../macros.ts';
import { trimmed } from '../pieces.ts';
import { plainText } from '../plain-text.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import { braced, type Token } from '../tokens.ts';

function heading(level: number): Command {
  return (reader) => {
    reader.stream.take('*');
    reader.stream.optional();
    const title = trimmed(reader.convert(reader.stream.argument(), { style: { tags: [] } }));
    if (title.length > 0)
      reader.add({ kind: 'block', html: `<h${level}>${lineHtml(title)}</h${level}>` }, { tags: [] });
    // Headings have no numbers here, so a reference gives the title.
    reader.scopes.set({ label: plainText(title) });
  };
}

/** The text of a file that the statement names, or nothing if it is missing. */
export function readFile(reader: Reader, name: string, endings = ['']): string | undefined {
  const path = reader.files.find(endings.map((ending) => name + ending));
  if (path === undefined) reader.findings.add('missingFile', name);
  return path && reader.files.text(path);
}

function include(reader: Reader, name: string): void {
  reader.lastExpanded = `\\input{${name}}`;
  reader.stream.insert(lex(readFile(reader, name, ['.tex', '']) ?? ''));
}

/** `\newtheorem{name}[shared counter]{Title}[section]`, which has no number with a star. */
const newTheorem: Command = (reader) => {
  const { stream, scopes } = reader;
  const isNumbered = !stream.take('*');
  const name = reader.name();
  const counter = braced(stream.optional() ?? [...name]);
  const number: Token[] = isNumbered ? ['~', '\\arabic', ...counter] : [];
  const title = braced([...stream.argument(), ...number, ...lex('\\ifstrempty{#1}{}{ (#1)}.')]);
  stream.optional();
  const body = ['\\par', '\\refstepcounter', ...counter, '\\textbf', ...title, ' '];
  scopes.define(`\\${name}`, { parameters: [{ kind: 'optional', fallback: [] }], body });
  scopes.define(`\\end${name}`, { builtIn: '\\par' });
};

export const STRUCTURE: Commands = {
  begin: (reader) => {
    const name = reader.name();
    reader.scopes.open();
    reader.scopes.set({ environment: name });
    if (reader.isDefined(`\\${name}`)) reader.stream.insert([`\\${name}`]);
    else reader.findings.add('unknown', `\\begin{${name}}`);
  },
  end: (reader) => {
    const name = reader.name();
    reader.stream.insert(reader.isDefined(`\\${name}`) ? [`\\end${name}`, '\\endgroup'] : ['\\par', '\\endgroup']);
  },
  ...each<Command>('begingroup bgroup', ({ scopes }) => scopes.open()),
  ...each<Command>('endgroup egroup', (reader) => reader.closeGroup()),
  document: macro(''),
  comment: macro('o m'),
  ...fromTable({ chapter: 2, section: 2, subsection: 3, subsubsection: 4 }, heading),
  ...each('paragraph subparagraph', macro('s o m', '\\par\\textbf{#3} ')),
  newtheorem: newTheorem,
  proof: macro('O{Proof}', '\\par\\emph{#1.} '),
  endproof: macro('', '~∎\\par'),
  epigraph: macro('m m', '\\begin{quote}#1\\par\\raggedleft#2\\end{quote}'),
  ...each<Command>('input include subfile', (reader) => {
    const bare = reader.stream.peek() === '{' ? undefined : reader.stream.takeMatch(/^[^\s\\{}]+/);
    include(reader, bare ?? reader.name());
  }),
  ...each<Command>('import subimport', (reader) => {
    const folder = reader.name();
    reader.files.addFolder(folder);
    include(reader, `${folder}/${reader.name()}`);
  }),
};
