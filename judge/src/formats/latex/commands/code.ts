import { lineHtml, preformatted } from '../html.ts';
import { each } from '../macros.ts';
import type { Piece } from '../pieces.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import type { Scope } from '../scopes.ts';
import { braced, keyValues, sourceOf, type Token, textOf } from '../tokens.ts';
import { withTag } from './fonts.ts';
import { readFile } from './structure.ts';

/** For text whose lines and spaces are kept, and whose commands still work. */
export const AS_TYPED: Partial<Scope> = { keepsSpaces: true, style: { tags: ['code'] } };

function withoutBlankEnds(text: string): string {
  return text.replace(/^[ \t]*\n/, '').trimEnd();
}

/** Pieces that were read `AS_TYPED`. */
export function typedLinesHtml(pieces: Piece[]): string {
  const inside = pieces.map((piece) => ({
    ...piece,
    style: { tags: piece.style.tags.filter((tag) => tag !== 'code') },
  }));
  const html = withoutBlankEnds(lineHtml(inside));
  // The page looks for no maths inside `pre`.
  return pieces.some(({ kind }) => kind === 'maths')
    ? `<div class="typed">${html}</div>`
    : `<pre><code>${html}</code></pre>`;
}

function addListing(reader: Reader, text: string): void {
  reader.add({ kind: 'block', html: preformatted(withoutBlankEnds(text)) }, { tags: [] });
}

const inline: Command = (reader) => {
  reader.stream.optional();
  reader.stream.insert(braced([{ literal: reader.stream.argument().map(textOf).join('') }]));
  withTag('code')(reader);
};

/** A listing is always shown as typed, so the options that let it hold LaTeX are named. */
function checkOptions({ findings }: Reader, options: Token[] = []): void {
  for (const [name] of sourceOf(options).matchAll(/mathescape(?!=false)|escapeinside|escapechar|commandchars/g)) {
    findings.add('unknown', `${name} in a listing`);
  }
}

const listing: Command = (reader) => {
  checkOptions(reader, reader.stream.optional());
  addListing(reader, reader.stream.argument().map(textOf).join(''));
};

function listingOfFile(hasLanguage: boolean): Command {
  return (reader) => {
    const options = keyValues(reader.stream.optional() ?? []);
    if (hasLanguage) reader.stream.argument();
    const lines = readFile(reader, reader.name())?.split('\n');
    const [first, last] = [options.get('firstline') ?? 1, options.get('lastline') ?? Infinity].map(Number);
    if (lines) reader.stream.insert(['\\verbatim', { literal: lines.slice(first - 1, last).join('\n') }]);
  };
}

export const CODE: Commands = {
  ...each('verb Verb lstinline mintinline path', inline),
  ...each('verbatim verbatim* spverbatim Verbatim BVerbatim lstlisting minted', listing),
  ...each('verbatiminput VerbatimInput lstinputlisting', listingOfFile(false)),
  lstset: (reader) => checkOptions(reader, reader.stream.argument()),
  inputminted: listingOfFile(true),
  alltt: (reader) => reader.add({ kind: 'block', html: typedLinesHtml(reader.body('alltt', AS_TYPED)) }, { tags: [] }),
};
