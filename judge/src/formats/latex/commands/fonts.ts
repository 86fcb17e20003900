import { each, fromTable, macro } from '../macros.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import { braced, isCommand } from '../tokens.ts';

const SMALL_CAPITALS = 'span class="small-caps"';
const SHAPES = ['i', 'em', SMALL_CAPITALS];
const FONT_TAGS = ['b', 'code', ...SHAPES];

/** Tags that differ only in an address or a colour replace each other. */
function kindOf(tag: string): string {
  return tag.replace(/ (href|style)=.*/s, '');
}

/** A command such as `\bfseries`, which holds to the end of the group. */
export function declaration(tag: string | null, removed: string[] = []): Command {
  return ({ scope, scopes }) => {
    if (tag !== null && scope.style.tags.includes(tag) && !removed.length) return;
    const kept = scope.style.tags.filter((old) => !removed.includes(old) && kindOf(old) !== kindOf(tag ?? ''));
    scopes.setStyle({ tags: tag === null ? kept : [...kept, tag] });
  };
}

/** A command such as `\textbf`, which holds for its argument. */
function forArgument(declare: Command): Command {
  return (reader) => {
    reader.stream.insert([...reader.stream.argument(), '}']);
    reader.scopes.open();
    declare(reader);
  };
}

export function withTag(tag: string): Command {
  return forArgument(declaration(tag));
}

const emphasis: Command = (reader) => {
  const isSlanted = reader.scope.style.tags.some((tag) => tag === 'i' || tag === 'em');
  declaration(isSlanted ? null : 'em', SHAPES)(reader);
};

function changeCase(change: (text: string) => string): Command {
  return (reader: Reader) => {
    const tokens = reader.expanded(reader.stream.argument());
    reader.stream.insert(
      tokens.map((token) => (typeof token !== 'string' || isCommand(token) ? token : change(token))),
    );
  };
}

/** A space that is typed at either end of the argument is part of the code. */
const code: Command = (reader) => {
  const tokens = reader.stream.argument();
  for (const edge of [0, tokens.length - 1]) if (tokens[edge] === ' ') tokens[edge] = '\\ ';
  reader.stream.insert(braced(tokens));
  withTag('code')(reader);
};

const italic = declaration('i', SHAPES);
const notCode = declaration(null, ['code']);

export const FONTS: Commands = {
  ...each('bfseries bf', declaration('b')),
  ...each('itshape slshape it sl', italic),
  ...each('ttfamily tt', declaration('code')),
  ...each('scshape sc', declaration(SMALL_CAPITALS, SHAPES)),
  ...each('rmfamily sffamily', notCode),
  ...each('normalfont rm sf', declaration(null, FONT_TAGS)),
  mdseries: declaration(null, ['b']),
  upshape: declaration(null, SHAPES),
  em: emphasis,
  emph: forArgument(emphasis),
  ...each('textit textsl', forArgument(italic)),
  ...each('textrm textsf', forArgument(notCode)),
  texttt: code,
  textnormal: macro('m', '{\\normalfont#1}'),
  textup: macro('m', '{\\upshape#1}'),
  textmd: macro('m', '{\\mdseries#1}'),
  ...fromTable(
    {
      textbf: 'b',
      textsc: SMALL_CAPITALS,
      textsuperscript: 'sup',
      textsubscript: 'sub',
      hl: 'mark',
      ...each('underline uline uuline uwave ul', 'u'),
      ...each('sout xout st', 's'),
    },
    withTag,
  ),
  ...each(
    'MakeUppercase uppercase',
    changeCase((text) => text.toUpperCase()),
  ),
  ...each(
    'MakeLowercase lowercase',
    changeCase((text) => text.toLowerCase()),
  ),
  // The page has one size of text, and its own typefaces.
  ...each('tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge selectfont boldmath', macro('')),
  ...each('fontfamily fontseries fontshape fontencoding', macro('m')),
  fontsize: macro('m m'),
};
