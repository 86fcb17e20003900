import katex from 'katex';
import type { Piece } from './pieces.ts';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';
const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#x27;': "'" };

/** The characters that KaTeX shows for a formula, in one line. */
function plainMaths(tex: string): string {
  const inOneLine = tex
    .replace(/([_^])(?:(\d)|\{(\d+)\})/g, (_, mark: string, digit?: string, digits?: string) => {
      const shapes = mark === '^' ? SUPERSCRIPTS : SUBSCRIPTS;
      return `\\text{${[...(digit ?? digits ?? '')].map((one) => shapes[Number(one)]).join('')}}`;
    })
    .replace(/(?<!\\)\^/g, '\\text{\\textasciicircum}')
    .replace(/\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g, '$1/$2');
  return katex
    .renderToString(inOneLine, { output: 'mathml', throwOnError: false, strict: false })
    .replace(/<annotation.*<\/annotation>|<[^>]*>|[\u2061-\u2064]/gs, '')
    .replace(/&[#\w]+;/g, (entity) => ENTITIES[entity]);
}

function plainPiece(piece: Piece): string {
  if (piece.kind === 'text') return piece.text;
  return piece.kind === 'maths' ? plainMaths(piece.tex) : ' ';
}

/** For a title, where no markup can stand. */
export function plainText(pieces: Piece[]): string {
  return pieces.map(plainPiece).join('').replace(/\s+/g, ' ').trim();
}
