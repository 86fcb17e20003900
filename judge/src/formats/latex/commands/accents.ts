import { fromTable } from '../macros.ts';
import type { Command, Commands } from '../reader.ts';

/** The combining mark of each accent, and what it is shown as with no letter. */
const MARKS: Record<string, string> = {
  '`': '\u0300`',
  "'": '\u0301´',
  '^': '\u0302^',
  '~': '\u0303~',
  '=': '\u0304¯',
  u: '\u0306˘',
  '.': '\u0307˙',
  '"': '\u0308¨',
  h: '\u0309ˀ',
  r: '\u030a˚',
  H: '\u030b˝',
  v: '\u030cˇ',
  d: '\u0323.',
  textcommabelow: '\u0326,',
  c: '\u0327¸',
  k: '\u0328˛',
  b: '\u0331_',
  textcircled: '\u20dd○',
};

const DOTTED: Record<string, string> = { ı: 'i', ȷ: 'j' };

function accent([mark, alone]: string): Command {
  return (reader) => {
    const pieces = reader.convert(reader.stream.argument());
    const [first] = pieces;
    if (first?.kind === 'text') {
      first.text = first.text
        .replace(/^(.)(\p{M}*)/u, (_, letter, marks) => (DOTTED[letter] ?? letter) + marks + mark)
        .normalize();
    } else reader.addText(alone);
    reader.addAll(pieces);
  };
}

export const ACCENTS: Commands = fromTable(MARKS, accent);
