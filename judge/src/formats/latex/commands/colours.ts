import { each, macro } from '../macros.ts';
import type { Commands, Reader } from '../reader.ts';
import { sourceOf } from '../tokens.ts';
import { declaration, withTag } from './fonts.ts';

/** Red, green and blue from 0 to 255, for each of xcolor's models. */
const MODELS = new Map<string, (values: number[]) => number[]>([
  ['RGB', (values) => values],
  ['rgb', (values) => values.map((value) => value * 255)],
  ['gray', ([value]) => [value * 255, value * 255, value * 255]],
  ['cmyk', (values) => values.slice(0, 3).map((value) => (1 - value) * (1 - values[3]) * 255)],
]);

function hexOf(model: string, value: string): string {
  const channels = MODELS.get(model)?.(value.split(',').map(Number));
  return `#${channels?.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('') ?? value}`;
}

function definitionName(colour: string): string {
  return `\\colour ${colour}`;
}

/** A colour for CSS, which knows most of LaTeX's names. A mixture such as `red!20` is its first colour. */
function colourOf(reader: Reader, model: string, value: string): string {
  const [name] = value.split('!');
  const isDefined = reader.isDefined(definitionName(name));
  const colour = model ? hexOf(model, value) : isDefined ? sourceOf(reader.expanded([definitionName(name)])) : name;
  if (/^(#[\da-f]{6}|[a-z]+)$/i.test(colour)) return colour.toLowerCase();
  reader.findings.add('unknown', `the colour ${value}`);
  return 'gray';
}

export function readColour(reader: Reader): string {
  return colourOf(reader, sourceOf(reader.stream.optional() ?? []), reader.name());
}

function define(reader: Reader, name: string, colour: string): void {
  reader.scopes.define(definitionName(name), { parameters: [], body: [{ literal: colour }] });
}

function tagOf(reader: Reader, kind: 'coloured' | 'shaded'): string {
  return `span class="${kind}" style="--colour:${readColour(reader)}"`;
}

export const COLOURS: Commands = {
  color: (reader) => declaration(tagOf(reader, 'coloured'))(reader),
  textcolor: (reader) => withTag(tagOf(reader, 'coloured'))(reader),
  colorbox: (reader) => withTag(tagOf(reader, 'shaded'))(reader),
  fcolorbox: macro('m', '\\colorbox'),
  definecolor: (reader) => define(reader, reader.name(), colourOf(reader, reader.name(), reader.name())),
  colorlet: (reader) => define(reader, reader.name(), readColour(reader)),
  ...each('arrayrulecolor pagecolor', macro('o m')),
};
