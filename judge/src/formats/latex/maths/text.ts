import { isCode, type Piece, runsOf } from '../pieces.ts';
import type { Reader } from '../reader.ts';
import type { Token } from '../tokens.ts';
import type { OpenFormula } from './model.ts';

const COMMANDS: Record<string, string> = {
  b: '\\textbf',
  i: '\\textit',
  em: '\\textit',
  code: '\\texttt',
  u: '\\underline',
  s: '\\sout',
};

const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '\u00a0': '~',
  '\u202f': '\\,',
};

const STRAIGHT_QUOTE = '$\\mathtt{\\char39}$';

function pieceTex(piece: Piece): string {
  if (piece.kind === 'maths') return `$${piece.tex}$`;
  if (piece.kind !== 'text') return ' ';
  const tex = piece.text.replace(/[\\~^\u00a0\u202f#$%&_{}]/g, (character) => ESCAPES[character] ?? `\\${character}`);
  if (!isCode(piece.style)) return tex;
  // KaTeX would join dashes and spaces, and it curls every quote in text.
  return tex
    .replace(/([-`])(?=\1)/g, '$1{}')
    .replace(/[ ']/g, (character) => (character === ' ' ? '\\ ' : STRAIGHT_QUOTE));
}

function inTag(tex: string, tag: string): string {
  const colour = /^span class="coloured" style="--colour:(.*)"/.exec(tag)?.[1];
  if (colour) return `\\textcolor{${colour}}{${tex}}`;
  if (tag === 'sup' || tag === 'sub') return `\${}${tag === 'sup' ? '^' : '_'}{\\text{${tex}}}$`;
  return Object.hasOwn(COMMANDS, tag) ? `${COMMANDS[tag]}{${tex}}` : tex;
}

/** Text inside a formula. It is read as any other text is, and then written in the few commands that KaTeX has. */
export function textAsTex(reader: Reader, formula: OpenFormula, tokens: Token[]): string {
  const pieces = reader.convert(tokens, { style: { tags: [] }, inMaths: false, keepsSpaces: false });
  const parts = Object.groupBy(pieces, (piece) => ('html' in piece ? 'markup' : 'text'));
  for (const piece of parts.markup ?? []) formula.after.push(piece);
  const runs = runsOf(parts.text ?? [], ({ style }) => style.tags.join());
  return `\\text{${runs.map((run) => run[0].style.tags.reduceRight(inTag, run.map(pieceTex).join(''))).join('')}}`;
}
