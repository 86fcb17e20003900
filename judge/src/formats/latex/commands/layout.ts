import { skipLength } from '../lengths.ts';
import { each, fromTable, macro } from '../macros.ts';
import { isCode, type Style } from '../pieces.ts';
import type { Command, Commands } from '../reader.ts';
import { isSpace } from '../tokens.ts';

const paragraph: Command = (reader) => reader.add({ kind: 'new-paragraph' });
const space: Command = (reader) => reader.add({ kind: 'space' });

/** In code, each kind of space is the one that a program prints. */
function fixedSpace(shown: string): Command {
  return (reader) => reader.addText(isCode(reader.scope.style) ? ' ' : shown);
}

function aligned(align: Style['align']): Command {
  return ({ scopes }) => scopes.setStyle({ align });
}

/** Skips the `*` and the `[2mm]` that may follow `\\`. Other text in brackets belongs to the next line. */
export const skipBreakOptions: Command = ({ stream }) => {
  stream.takeMatch(/^\*?(?:\s*\[\s*-?(?:[\d.,]+\s*[a-z]{2}|[\d.,]*\\[a-z]+(?:skip|amount))\s*\])?/);
};

const newLine: Command = (reader) => {
  reader.stream.skipSpaces();
  reader.add({ kind: 'new-line' });
};

/** What only matters on paper, or to LaTeX itself. It is skipped in maths too. */
export const PAPER_ONLY: Commands = {
  ...each(
    `noindent indent nobreak allowbreak sloppy fussy frenchspacing nonfrenchspacing raggedbottom strut unskip null
    leavevmode ignorespaces samepage sloppypar FloatBarrier maketitle tightlist normalem phantomsection hss
    displaybreak allowdisplaybreaks onehalfspacing singlespacing doublespacing qedhere nopagecolor - / @`,
    macro(''),
  ),
  ...each('pagebreak nopagebreak nolinebreak', macro('o')),
  ...each(
    `pagestyle thispagestyle pagenumbering enlargethispage linespread hyphenation selectlanguage hypersetup geometry
    sisetup tikzset usetikzlibrary pgfplotsset urlstyle theoremstyle index needspace spacing afterpage SetUnicodeOption
    author date`,
    macro('s m'),
  ),
  ...each('documentclass usepackage RequirePackage captionsetup setlist setminted', macro('o m')),
  ...each('setlength addtolength settowidth numberwithin mdfdefinestyle', macro('m m')),
  ...each(
    `parindent parskip baselineskip itemsep parsep topsep tabcolsep arraycolsep columnsep intextsep fboxsep leftskip
    leftmargin rightmargin labelwidth labelsep rightskip
    hangindent hangafter emergencystretch tolerance penalty looseness binoppenalty relpenalty`,
    skipLength,
  ),
  ...each('vspace addvspace', macro('s m')),
};

export const LAYOUT: Commands = {
  ...PAPER_ONLY,
  ...each('par newpage clearpage cleardoublepage smallbreak medbreak bigbreak vfill vfil eject columnbreak', paragraph),
  ...each('smallskip medskip bigskip', space),
  vskip: (reader) => {
    skipLength(reader);
    paragraph(reader);
  },
  '\\': (reader) => {
    skipBreakOptions(reader);
    newLine(reader);
  },
  ...each('newline break cr', newLine),
  obeylines: ({ scopes }) => scopes.set({ keepsLines: true }),
  linebreak: macro('o', '\\newline'),
  ' ': (reader) => (isCode(reader.scope.style) ? reader.addText(' ') : space(reader)),
  ...each('space hfill hfil dotfill', space),
  hspace: macro('s m', '\\space'),
  ...each<Command>('hskip kern', (reader) => {
    skipLength(reader);
    space(reader);
  }),
  ...each('phantom hphantom', macro('m', '\\enspace')),
  vphantom: macro('m'),
  ...each('! negthinspace', macro('')),
  ...fromTable(
    {
      ...each(', thinspace', '\u202f'),
      ...each(': ; >', '\u2005'),
      ...each('enspace enskip', '\u2002'),
      nobreakspace: '\u00a0',
      quad: '\u2003',
      qquad: '\u2003\u2003',
    },
    fixedSpace,
  ),
  xspace: (reader) => {
    const next = reader.stream.peek();
    if (typeof next === 'string' && !isSpace(next) && !/^([.,:;!?'’)/~{}-]|\\footnote)/.test(next)) space(reader);
  },
  ...each('centering Centering', aligned('center')),
  raggedleft: aligned('right'),
  ...each('raggedright RaggedRight justifying', aligned(undefined)),
  center: macro('', '\\par\\centering'),
  flushright: macro('', '\\par\\raggedleft'),
  flushleft: macro('', '\\par\\raggedright'),
  ...each('endcenter endflushright endflushleft endmulticols', paragraph),
  centerline: macro('m', '{\\center#1\\par}'),
  rightline: macro('m', '{\\flushright#1\\par}'),
  multicols: macro('m', '\\par'),
  ...each<Command>('hrule hrulefill', (reader) => reader.add({ kind: 'block', html: '<hr>' })),
  rule: (reader) => {
    reader.stream.optional();
    const [width] = [reader.name(), reader.name()];
    if (/width|hsize/.test(width)) reader.stream.insert(['\\hrule']);
    else if (Number.parseFloat(width) > 0) reader.addText('▬');
  },
};
