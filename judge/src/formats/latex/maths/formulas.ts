import { mathsHtml } from '../html.ts';
import { macro } from '../macros.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import { braced, isBlankLine, type Token } from '../tokens.ts';
import { DISPLAYS, readDisplay } from './displays.ts';
import type { Formula } from './model.ts';
import { readFormula } from './read.ts';

function add(reader: Reader, { tex, after }: Pick<Formula, 'tex' | 'after'>, isDisplayed: boolean): void {
  if (isDisplayed) reader.add({ kind: 'block', html: `<p>${mathsHtml(tex, true)}</p>` }, { tags: [] });
  else if (tex !== '') reader.add({ kind: 'maths', tex });
  reader.addAll(after);
}

const END_TABLE = ['\\end', ...'{tabular}'];
const CODE_COMMANDS: Token[] = ['\\texttt', '\\t', '\\verb'];

/** Whether the formula is only code, which the page shows more faithfully than KaTeX does. */
function isCodeAlone({ stream }: Reader, closing: string): boolean {
  if (!CODE_COMMANDS.includes(stream.peek() ?? '') || stream.peek(1) !== '{') return false;
  let ahead = 2;
  while (![undefined, '{', '}', closing].includes(stream.peek(ahead) as string)) ahead++;
  return stream.peek(ahead) === '}' && stream.peek(ahead + 1) === closing;
}

/** Double dollar signs are often put round a picture or a table, to centre it. */
function readAsText(reader: Reader, closing: string[], isDisplayed: boolean): boolean {
  const { stream } = reader;
  stream.skipSpaces();
  const isTable = stream.comesNext(['\\begin', ...'{tabular}']);
  if (!isTable && stream.peek() !== '\\includegraphics' && !isCodeAlone(reader, closing[0])) return false;
  // The cells may hold formulas of their own.
  const table: Token[] = isTable ? [...stream.until(END_TABLE), ...END_TABLE] : [];
  stream.insert([isDisplayed ? '\\centerline' : '\\mbox', ...braced([...table, ...stream.until(closing)])]);
  return true;
}

/** A formula whose opening has been read. One in a line of text cannot outlast its paragraph. */
function delimited(closing: string[], isDisplayed: boolean): Command {
  return (reader) => {
    if (readAsText(reader, closing, isDisplayed)) return;
    const isEnd = (token: Token, depth: number): boolean =>
      (token === closing[0] && (token !== '$' || depth <= 0)) || (!isDisplayed && isBlankLine(token));
    const formula = readFormula(reader, isEnd);
    if (formula.end !== closing[0] || !closing.slice(1).every((token) => reader.stream.take(token))) {
      reader.findings.add('fault', `a missing ${closing.join('')} after "${formula.tex.slice(0, 30)}"`);
    }
    for (const label of formula.labels) reader.labels.set(label, formula.tag ?? '');
    add(reader, formula, isDisplayed);
    if (isBlankLine(formula.end)) reader.add({ kind: 'new-paragraph' });
  };
}

/** Two dollar signs display a formula. Codeforces writes three for one, and six for two. */
const dollar: Command = (reader) => {
  const count = 1 + (reader.stream.takeMatch(/^(?:\${5}|\${0,2})/)?.length ?? 0);
  delimited([...'$'.repeat(count)], count % 2 === 0)(reader);
};

function display(name: string): Command {
  return (reader) => add(reader, readDisplay(reader, name), true);
}

export const FORMULAS: Commands = {
  '@dollar': dollar,
  '(': delimited(['\\)'], false),
  '[': delimited(['\\]'], true),
  math: delimited(['\\endmath'], false),
  displaymath: delimited(['\\enddisplaymath'], true),
  ensuremath: (reader) => {
    const { stream } = reader;
    add(
      reader,
      stream.within(stream.argument(), () => readFormula(reader, () => false)),
      false,
    );
  },
  ...Object.fromEntries(DISPLAYS.map((name) => [name, display(name)])),
  subequations: macro(''),
};
