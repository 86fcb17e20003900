import { blocksHtml, compactHtml } from '../html.ts';
import { emsOf } from '../lengths.ts';
import { each, macro } from '../macros.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import type { Token } from '../tokens.ts';
import { boxEnvironment, unaligned } from './boxes.ts';
import { NUMBER_STYLES, step } from './counters.ts';

type Captioned = 'figure' | 'table';

function float(name: string, captioned: Captioned): Command {
  return (reader) => {
    reader.stream.optional();
    reader.counters.set('subfigure', 0);
    const pieces = reader.body(name, { ...unaligned(reader), captioned });
    reader.add({ kind: 'block', html: `<figure>${blocksHtml(pieces)}</figure>` }, { tags: [] });
  };
}

/** A figure that the text flows round. */
function wrapped(name: string, captioned: Captioned): Command {
  return (reader) => {
    reader.stream.optional();
    const side = /^[li]/i.test(reader.name()) ? 'left' : 'right';
    reader.stream.optional();
    const width = emsOf(reader.name(), reader.scope);
    const pieces = reader.body(name, { ...unaligned(reader), captioned, lineWidth: width ?? reader.scope.lineWidth });
    const style = width ? ` style="width:${width}em"` : '';
    reader.add(
      { kind: 'block', html: `<figure class="beside-${side}"${style}>${blocksHtml(pieces)}</figure>` },
      { tags: [] },
    );
  };
}

/** Counts a caption, and gives what goes before its text. */
function numberCaption(reader: Reader): Token[] {
  const { captioned = 'figure' } = reader.scope;
  const number = step(reader, captioned);
  if (captioned === 'subfigure') {
    const letter = NUMBER_STYLES.alph(number);
    reader.scopes.set({ label: `Figure\t${(reader.counters.get('figure') ?? 0) + 1}${letter}` });
    return [...`(${letter}) `];
  }
  reader.scopes.set({ label: `${captioned === 'table' ? 'Table' : 'Figure'}\t${number}` });
  return [`\\${captioned}name`, ...`~${number}: `];
}

const caption: Command = (reader) => {
  const { stream } = reader;
  const prefix = stream.take('*') ? [] : numberCaption(reader);
  stream.optional();
  const html = compactHtml(reader.convert([...prefix, ...stream.argument()], { style: { tags: [] } }));
  reader.add({ kind: 'block', html: `<div class="caption">${html}</div>` }, { tags: [] });
};

const subfigureBox = boxEnvironment('subfigure', { captioned: 'subfigure' });
const subfloat = macro('o o m', '\\begin{subfigure}{}\\centering#3\\ifstrempty{#1}{}{\\caption{#1}}\\end{subfigure}');

export const FIGURES: Commands = {
  figure: float('figure', 'figure'),
  'figure*': float('figure*', 'figure'),
  table: float('table', 'table'),
  'table*': float('table*', 'table'),
  wrapfigure: wrapped('wrapfigure', 'figure'),
  wraptable: wrapped('wraptable', 'table'),
  ...each('caption subcaption', caption),
  captionof: (reader) => {
    const isStarred = reader.stream.take('*');
    reader.scopes.set({ captioned: reader.name() === 'table' ? 'table' : 'figure' });
    reader.stream.insert(isStarred ? ['\\caption', '*'] : ['\\caption']);
  },
  figurename: macro('', 'Figure'),
  tablename: macro('', 'Table'),
  subfloat,
  // One package has an environment of this name, and another has a command.
  subfigure: (reader) => (reader.scope.environment === 'subfigure' ? subfigureBox : subfloat)(reader),
};
