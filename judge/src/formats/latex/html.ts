import { type Piece, runsOf, trimmed } from './pieces.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function entity(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

/** The page would take dollar signs and backslashes for maths, and double braces for the place of a sample. */
export function escapeText(text: string): string {
  return text.replace(/[&<>"$\\]|\{(?=\{)/g, entity);
}

export function mathsHtml(tex: string, display: boolean): string {
  const escaped = tex.replace(/[&<>$]/g, entity);
  return display ? `\\[${escaped}\\]` : `\\(${escaped}\\)`;
}

export function preformatted(text: string): string {
  return `<pre><code>${escapeText(text)}</code></pre>`;
}

function contentHtml(piece: Piece): string {
  switch (piece.kind) {
    case 'text':
      return escapeText(piece.text);
    case 'space':
    case 'new-paragraph':
      return ' ';
    case 'new-line':
      return '<br>';
    case 'maths':
      return mathsHtml(piece.tex, false);
    default:
      return piece.html;
  }
}

/** Neighbours that share their first tags share those elements. */
export function lineHtml(pieces: Piece[], depth = 0): string {
  const runHtml = (run: Piece[]): string => {
    const tag = run[0].style.tags[depth];
    if (tag === undefined) return run.map(contentHtml).join('');
    // The page looks for no maths inside `code`.
    const opening = tag === 'code' && run.some(({ kind }) => kind === 'maths') ? 'tt' : tag;
    return `<${opening}>${lineHtml(run, depth + 1)}</${opening.split(' ')[0]}>`;
  };
  return runsOf(pieces, ({ style }) => style.tags[depth])
    .map(runHtml)
    .join('');
}

function partHtml(part: Piece[]): string {
  const { align } = part[part.length - 1].style;
  const attribute = align ? ` class="${align}"` : '';
  if (part[0].kind === 'block') return align ? `<div${attribute}>${part[0].html}</div>` : part[0].html;
  const tag = part.some(({ kind }) => kind === 'box') ? 'div' : 'p';
  return `<${tag}${attribute}>${lineHtml(part)}</${tag}>`;
}

/** Each paragraph and each block. */
function partsOf(pieces: Piece[]): Piece[][] {
  return runsOf(pieces, (piece) => (piece.kind === 'block' ? piece : piece.kind === 'new-paragraph'))
    .map(trimmed)
    .filter((part) => part.length > 0);
}

export function blocksHtml(pieces: Piece[]): string {
  return partsOf(pieces).map(partHtml).join('\n');
}

/** For a cell or an item, where a lone paragraph needs no element of its own. */
export function compactHtml(pieces: Piece[]): string {
  const parts = partsOf(pieces);
  return parts.length === 1 && !parts[0][0].style.align ? lineHtml(parts[0]) : parts.map(partHtml).join('\n');
}
