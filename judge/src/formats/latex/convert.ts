import { footnotesHtml } from './commands/footnotes.ts';
import { COMMANDS } from './commands/index.ts';
import { Files, type Picture } from './files.ts';
import { blocksHtml, preformatted } from './html.ts';
import { lex } from './lex.ts';
import { Reader } from './reader.ts';
import { TooComplex } from './stream.ts';

export interface LatexInput {
  text: string;
  /** The folder that names in the text start from. */
  folder: string;
  /** The path of every file in the package. */
  paths: string[];
  /** The text of the files that an earlier conversion `wanted`, by path. */
  texts: Record<string, string>;
}

export interface LatexOutput {
  /** With its maths in `\(…\)` and `\[…\]`. */
  html: string;
  /** The problem's name as plain text, if the statement gives it. */
  title?: string;
  pictures: Picture[];
  warnings: string[];
  /** The paths of files that the text includes and `texts` lacks. Convert again with them. */
  wanted: string[];
}

function readAll(reader: Reader, text: string): { html: string; warnings: string[] } {
  try {
    const { pieces } = reader.readUntil(() => false);
    if (reader.scopes.depth > 0) reader.findings.add('fault', 'a { or a \\begin that is never closed');
    const html = blocksHtml(pieces) + footnotesHtml(reader.footnotes);
    return { html, warnings: reader.findings.warnings() };
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    const place = reader.lastExpanded ? ` at ${reader.lastExpanded}` : '';
    return {
      html: preformatted(text),
      warnings: [
        `The statement is shown as source, because${place} it ${error.message}.`,
        ...reader.findings.warnings(),
      ],
    };
  }
}

/** No text is refused: what cannot be shown is named in a warning. */
export function convertLatex({ text, folder, paths, texts }: LatexInput): LatexOutput {
  const tokens = lex(text);
  const labels = new Map<string, string>();
  const read = (): LatexOutput => {
    const files = new Files(folder, paths, texts);
    const reader = new Reader(tokens, COMMANDS, files, labels);
    const result = readAll(reader, text);
    const title = /%\s*plainproblemname:[ \t]*(\S.*)/.exec(text)?.[1].trim() ?? reader.title;
    return { ...result, title, pictures: [...files.pictures.values()], wanted: [...files.wanted] };
  };
  const first = read();
  // As in LaTeX, a reference to a later label needs a second reading.
  return labels.size > 0 ? read() : first;
}
