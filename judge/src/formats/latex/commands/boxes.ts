import { blocksHtml, compactHtml } from '../html.ts';
import { emsOf, skipLength } from '../lengths.ts';
import { each, macro } from '../macros.ts';
import type { Piece } from '../pieces.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import type { Scope } from '../scopes.ts';
import { withTag } from './fonts.ts';

/** The settings for what stands inside a box, a cell or an item: it is not aligned as its surroundings are. */
export function unaligned({ scope }: Reader): Pick<Scope, 'style'> {
  return { style: { tags: scope.style.tags } };
}

/** Reads a width, and then content that is set in that width. */
function addBox(reader: Reader, read: (settings: Partial<Scope>) => Piece[]): void {
  while (reader.stream.optional());
  const width = emsOf(reader.name(), reader.scope);
  const pieces = read({ ...unaligned(reader), ...(width && { textWidth: width, lineWidth: width }) });
  const html = `<div class="box"${width ? ` style="width:${width}em"` : ''}>${compactHtml(pieces)}</div>`;
  reader.add({ kind: 'box', html }, { ...reader.scope.style, tags: [] });
}

export function boxEnvironment(name: string, settings: Partial<Scope> = {}): Command {
  return (reader) => addBox(reader, (inBox) => reader.body(name, { ...inBox, ...settings }));
}

function quotation(name: string): Command {
  return (reader) => reader.add({ kind: 'block', html: `<blockquote>${blocksHtml(reader.body(name))}</blockquote>` });
}

const QUOTATIONS = 'quote quotation verse displayquote framed shaded'.split(' ');

export const BOXES: Commands = {
  ...Object.fromEntries(QUOTATIONS.map((name) => [name, quotation(name)])),
  ...each('mdframed tcolorbox', macro('o', '\\framed')),
  ...each('endmdframed endtcolorbox', macro('', '\\endframed')),
  minipage: boxEnvironment('minipage'),
  parbox: (reader) => addBox(reader, (settings) => reader.convert(reader.stream.argument(), settings)),
  ...each('mbox text smash llap rlap pandocbounded', macro('m', '{#1}')),
  ...each('shortstack makecell thead', macro('o m', '{#2}')),
  ...each<Command>('hbox vbox vtop', (reader) => {
    if (reader.stream.takeMatch(/^to /)) skipLength(reader);
    reader.stream.insert(['\\mbox']);
  }),
  makebox: macro('o o m', '{#3}'),
  fbox: withTag('span class="framed"'),
  framebox: macro('o o', '\\fbox'),
  frame: macro('', '\\fbox'),
  raisebox: macro('m o o m', '{#4}'),
  scalebox: macro('m o m', '{#3}'),
  resizebox: macro('s m m m', '{#4}'),
  rotatebox: (reader) => {
    reader.findings.add('unknown', '\\rotatebox');
    macro('o m')(reader);
  },
  adjustbox: macro('m'),
  foreignlanguage: macro('m m', '{#2}'),
  texorpdfstring: macro('m m', '#1'),
  otherlanguage: macro('m'),
  ...each('CJK CJK*', macro('m m')),
};
