import type { MarkdownIt, StateBlock, StateInline } from 'markdown-it';
import { DISPLAY_ENVIRONMENT, type FoundFormula, formulaAt } from './delimiters.ts';

const MAX_FORMULA_LINES = 200;
const DISPLAY_OPENER = new RegExp(String.raw`\\[\\$]|(\$\$|\\\[|\\begin\{${DISPLAY_ENVIRONMENT}\})`, 'g');

/** In Markdown, `a\[i\]` is also how brackets are escaped. */
function markdownFormulaAt(text: string, start: number): FoundFormula | null {
  const formula = formulaAt(text, start);
  return formula && text.startsWith('\\[', start) && !/^\s|\\[a-z]/i.test(formula.tex) ? null : formula;
}

/** Replaces each formula and each code span of a line. */
export function mapSpans(line: string, change: (span: string) => string): string {
  const token = /(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|\\.|\$/g;
  let result = '';
  let done = 0;
  for (let match = token.exec(line); match; match = token.exec(line)) {
    const end = match[1] ? token.lastIndex : markdownFormulaAt(line, match.index)?.end;
    if (end === undefined) continue;
    result += line.slice(done, match.index) + change(line.slice(match.index, end));
    done = token.lastIndex = end;
  }
  return result + line.slice(done);
}

function inlineMaths(state: StateInline, silent: boolean): boolean {
  const formula = markdownFormulaAt(state.src, state.pos);
  if (!formula || formula.end > state.posMax) return false;
  if (!silent) Object.assign(state.push('formula', '', 0), { content: formula.tex, meta: formula });
  state.pos = formula.end;
  return true;
}

/** What would end the displayed formula that the text leaves open. */
function awaitedCloser(text: string): string | undefined {
  const opener = [...mapSpans(text, () => ' ').matchAll(DISPLAY_OPENER)].findLast((match) => match[1]);
  if (opener?.[1] !== '\\[') return opener?.[1].replace('begin', 'end');
  return opener.input.includes('\\]', opener.index) ? undefined : '\\]';
}

/** The line after the last one of the displayed formulas that `start` leaves open, or null if they do not end. */
function endOfFormulas(state: StateBlock, start: number, limit: number): number | null {
  const lineAt = (line: number): string => state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
  let closer = awaitedCloser(lineAt(start));
  // Dollar signs in the middle of a sentence may be stray ones, so their reach ends with the paragraph.
  const standsAlone = /^(\$\$|\\)/.test(lineAt(start));
  for (let line = start + 1; closer && line < Math.min(limit, start + MAX_FORMULA_LINES); line++) {
    const text = lineAt(line);
    if (text === '' ? !standsAlone : state.sCount[line] < state.blkIndent || /^(```|~~~|#+ )/.test(text)) return null;
    if (!text.includes(closer)) continue;
    closer = awaitedCloser(text.slice(text.indexOf(closer) + closer.length));
    if (!closer) return line + 1;
  }
  return null;
}

/** Keeps the lines of a displayed formula in one paragraph, though some look like a list, a heading or a table. */
function displayedLines(state: StateBlock, start: number, limit: number, silent: boolean): boolean {
  const end = endOfFormulas(state, start, limit);
  if (end === null || silent) return end !== null;
  state.push('paragraph_open', 'p', 1);
  const content = state.getLines(start, end, state.blkIndent, false).trim();
  Object.assign(state.push('inline', '', 0), { content, children: [] });
  state.push('paragraph_close', 'p', -1);
  state.line = end;
  return true;
}

/** Makes a `formula` token of each formula, with the `Formula` as its `meta`. */
export function maths(markdown: MarkdownIt): void {
  markdown.inline.ruler.before('escape', 'formula', inlineMaths);
  markdown.block.ruler.before('lheading', 'displayed_lines', displayedLines, { alt: ['paragraph'] });
}
