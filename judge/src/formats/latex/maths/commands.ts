import { readColumns } from '../columns.ts';
import { BOXES } from '../commands/boxes.ts';
import { readColour } from '../commands/colours.ts';
import { CONDITIONALS } from '../commands/conditionals.ts';
import { COUNTERS } from '../commands/counters.ts';
import { DEFINITIONS } from '../commands/definitions.ts';
import { PAPER_ONLY } from '../commands/layout.ts';
import { UNITS } from '../commands/units.ts';
import { each, fromTable, macro } from '../macros.ts';
import { plainText } from '../plain-text.ts';
import type { Reader } from '../reader.ts';
import { braced, isCommand, type Token } from '../tokens.ts';
import type { OpenFormula } from './model.ts';
import { textAsTex } from './text.ts';

type MathsCommand = (reader: Reader, formula: OpenFormula) => void;

/** Environments that KaTeX lacks, or takes only for a whole formula. */
const INNER_ENVIRONMENTS = new Map(
  Object.entries({
    ...each('align align* eqnarray eqnarray* split', 'aligned'),
    ...each('gather gather* equation equation* multlined', 'gathered'),
    tabular: 'array',
  }),
);

function named(names: string, command: (name: string) => MathsCommand): Record<string, MathsCommand> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, command(`\\${name}`)]));
}

/** A command of text, which is converted with its argument. */
function asText(hasArgument: boolean): (command: string) => MathsCommand {
  return (command) => (reader, formula) => {
    formula.parts.push(textAsTex(reader, formula, [command, ...(hasArgument ? braced(reader.stream.argument()) : [])]));
  };
}

/** In `\frac\n2`, all of what `\n` expands to is the first argument. */
function withBraces(count: number): (command: string) => MathsCommand {
  return (command) => (reader, formula) => {
    const { stream, scopes } = reader;
    const tokens: Token[][] = [];
    while (tokens.length < count) {
      stream.skipSpaces();
      const next = stream.peek() ?? '[';
      // A command of KaTeX's may have arguments of its own, as in `\sqrt\frac12`.
      if (next === '[' || (isCommand(next) && !scopes.meaningOf(next))) break;
      tokens.push(braced(stream.argument()));
    }
    formula.parts.push(command);
    stream.insert(tokens.flat());
  };
}

function renamed(tex: string): MathsCommand {
  return (_, formula) => formula.parts.push(tex);
}

const begin: MathsCommand = (reader, formula) => {
  const name = reader.name();
  if (reader.scopes.meaningOf(`\\${name}`)) return reader.stream.insert([`\\${name}`]);
  const shown = INNER_ENVIRONMENTS.get(name) ?? name;
  formula.depth++;
  formula.parts.push(`\\begin{${shown}}`);
  if (shown !== 'array') return;
  reader.stream.optional();
  const firstRule = reader.stream.peek(1) === '|' ? '|' : '';
  const columns = readColumns(reader).map(({ align, hasRuleAfter }) => align[0] + (hasRuleAfter ? '|' : ''));
  formula.parts.push(`{${firstRule}${columns.join('')}}`);
};

const end: MathsCommand = (reader, formula) => {
  const name = reader.name();
  // This is the environment that the formula stands in, whose group is open.
  if (formula.depth <= 0 && name === reader.scope.environment) reader.stream.insert([`\\end${name}`, '\\endgroup']);
  else if (reader.scopes.meaningOf(`\\${name}`)) reader.stream.insert([`\\end${name}`]);
  else {
    formula.depth--;
    formula.parts.push(`\\end{${INNER_ENVIRONMENTS.get(name) ?? name}}`);
  }
};

/** What a formula needs done before KaTeX reads it. Every other command goes to KaTeX as it is. */
export const MATHS_COMMANDS: Record<string, MathsCommand> = {
  ...CONDITIONALS,
  ...COUNTERS,
  ...DEFINITIONS,
  ...PAPER_ONLY,
  ...UNITS,
  hbox: BOXES.hbox,
  begin,
  end,
  ...named(
    `text mbox textrm textnormal textup textmd textsf textbf textit textsl textsc texttt t emph verb lstinline
    textsuperscript textsubscript ref eqref footnote url`,
    asText(true),
  ),
  ...named(
    `textbackslash textasciitilde textasciicircum textunderscore textless textgreater textbar textquotesingle textdegree
    textquotedbl textendash textemdash textvisiblespace euro texteuro slash footnotemark o O l L ss ae AE aa AA`,
    asText(false),
  ),
  ...named('frac dfrac tfrac binom dbinom tbinom', withBraces(2)),
  ...named('sqrt overline underline mathrm mathbf mathit mathtt mathcal mathbb pmod', withBraces(1)),
  ...named(
    'color textcolor',
    (command) => (reader, formula) => formula.parts.push(`${command}{${readColour(reader)}}`),
  ),
  ...fromTable(
    {
      ...each('mathbbm mathds', '\\mathbb'),
      ...each('hfill hfil', '\\quad'),
      ...each('em sl', '\\it'),
      sc: '\\rm',
      eqno: '\\qquad',
      hdots: '\\ldots',
      iddots: '⋰',
      bigtimes: '\\mathop{\\Large\\times}',
    },
    renamed,
  ),
  ...each('xspace centering boldmath unboldmath smallskip medskip bigskip par', macro('')),
  ...each('ensuremath lefteqn shoveleft shoveright', macro('m', '{#1}')),
  ...each('intertext shortintertext', macro('m', '\\text{#1}\\notag\\\\')),
  label: (reader, formula) => formula.labels.push(reader.name()),
  ...each<MathsCommand>('notag nonumber', (_, formula) => {
    formula.tag ??= '';
  }),
  tag: (reader, formula) => {
    const star = reader.stream.take('*') ? '*' : '';
    const tokens = reader.stream.argument();
    formula.tag = plainText(reader.convert(tokens));
    formula.parts.push(`\\tag${star}{${textAsTex(reader, formula, tokens)}}`);
  },
};
