import MarkdownIt from 'markdown-it';
import { formulaAt } from './delimiters.ts';
import { addSlot, type Slot } from './slots.ts';

const LITERAL_ELEMENTS = ['pre', 'code', 'script', 'style'];
const FLAGS = 'open|controls|hidden|nowrap|noshade|compact|reversed|border|checked|disabled|allowfullscreen';
/** A tag's first attribute has a value or is a known flag, which tells it from `a<b and c>d`. */
const TAG = String.raw`<(?<slash>\/?)(?<name>[a-z][\w:-]*)(?:\s*\/?|\s+(?:[\w:-]+\s*=|(?:${FLAGS})\b)(?:[^<>"]|"[^"]*")*"?)>`;
const COMMENT = '<!--[^]*?(?:-->|$)|<[!?][a-z[][^<>]*>';
/** Elements that need no end tag, or are often written without. */
const UNCLOSED = new Set(
  `area base body br col colgroup dd dt embed head hr html img input li link meta option p param source tbody td tfoot th
  thead tr track wbr center font div span pre ul ol table h1 h2 h3 h4`.split(/\s+/),
);

const { utils } = new MarkdownIt();
export const { escapeHtml } = utils;

export function decodeEntities(html: string): string {
  return html.replace(/&#?\w+;/g, (entity) => utils.unescapeAll(entity));
}

/** Each stretch of HTML that is neither a tag, a comment nor code. */
export function* proseOf(html: string): Generator<string> {
  let done = 0;
  let literal: string | null = null;
  for (const { 0: whole, index, groups } of html.matchAll(new RegExp(`${COMMENT}|${TAG}|$`, 'gi'))) {
    if (!literal) yield html.slice(done, index);
    done = index + whole.length;
    literal = literalAfter(literal, groups);
  }
}

/** The element whose text is taken literally, after a tag. */
function literalAfter(literal: string | null, { slash, name = '' }: Record<string, string> = {}): string | null {
  const element = name.toLowerCase();
  if (slash) return element === literal ? null : literal;
  return literal ?? (LITERAL_ELEMENTS.includes(element) ? element : null);
}

/** Puts the formulas of HTML into slots. */
export function slotMaths(html: string, slots: Slot[]): string {
  const token = new RegExp(String.raw`${COMMENT}|${TAG}|\\[\\$]|[\\$]`, 'gi');
  let result = '';
  let done = 0;
  let literal: string | null = null;
  for (let match = token.exec(html); match; match = token.exec(html)) {
    literal = literalAfter(literal, match.groups);
    if (literal || match[0].startsWith('<')) continue;
    const formula = formulaAt(html, match.index);
    if (!formula && match[0] !== '\\$') continue;
    result += html.slice(done, match.index) + (formula ? addSlot(slots, formula) : '&#36;');
    done = token.lastIndex = formula?.end ?? token.lastIndex;
  }
  return result + html.slice(done);
}

/** Escapes each `<` that begins no element, as in `i<n` and `vector<int>`. A parser would drop the text after it. */
export function escapeFalseTags(html: string): string {
  const closed = new Set(html.toLowerCase().match(/(?<=<\/)[a-z][\w:-]*/g));
  return html.replace(new RegExp(`${COMMENT}|${TAG}|<`, 'gi'), (whole: string, _slash?: string, name?: string) => {
    if (name === undefined) return /-->$|^<(?!!--).*>$/s.test(whole) ? whole : escapeHtml(whole);
    const isElement = closed.has(name.toLowerCase()) || UNCLOSED.has(name.toLowerCase()) || /=|\/>$/.test(whole);
    return isElement ? whole : `&lt;${whole.slice(1)}`;
  });
}

/** Hydro's statements hold their samples as code in the "languages" input1, output1 and so on. */
export function labelSamples(html: string): string {
  return html.replace(/<pre><code class="language-(input|output)(\d+)">/g, '<p><strong>Sample $1 $2</strong></p>$&');
}
