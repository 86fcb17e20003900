import { type Column, readColumns } from '../columns.ts';
import { type Cell, tableHtml } from '../grid.ts';
import { compactHtml } from '../html.ts';
import { each, macro } from '../macros.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import { braced, isSpace, type Token } from '../tokens.ts';
import { unaligned } from './boxes.ts';
import { readColour } from './colours.ts';
import { skipBreakOptions } from './layout.ts';

const MAX_SPAN = 1000;
const ROW_ENDS: Token[] = ['\\\\', '\\tabularnewline', '\\cr'];

/** The page draws the same lines round every cell. */
const RULES: Commands = {
  ...each('hline endhead endfirsthead endfoot endlastfoot arraybackslash', macro('')),
  ...each('toprule midrule bottomrule addlinespace hdashline', macro('o')),
  ...each('cline hhline noalign Xhline', macro('m')),
  specialrule: macro('m m m'),
  rowcolors: macro('o m m m'),
  cmidrule: ({ stream }) => {
    stream.optional();
    if (stream.take('(')) stream.until(')');
    stream.argument();
  },
};

function setCell({ scope }: Reader, settings: Partial<Cell>): void {
  if (scope.cell) Object.assign(scope.cell, settings);
}

function readSpan(reader: Reader): number {
  return Math.max(-MAX_SPAN, Math.min(Math.trunc(Number(reader.name())) || 1, MAX_SPAN));
}

/** Runs what may stand before a row's first cell, and gives the row's colour. */
function startRow(reader: Reader): string | undefined {
  let colour: string | undefined;
  for (let token = reader.next(); token !== undefined; token = reader.next()) {
    if (token === '\\rowcolor') colour = readColour(reader);
    else if (typeof token === 'string' && Object.hasOwn(RULES, token.slice(1))) reader.run(token);
    else if (!isSpace(token)) {
      reader.stream.insert([token]);
      break;
    }
  }
  return colour;
}

/** A column of maths, `>{$}c<{$}`, is read as one formula for each cell. */
function wrapCell({ stream }: Reader, { before, after }: Column): void {
  const content: Token[][] = [];
  const isEnd = (token: Token | undefined): boolean => [undefined, '&', '\\end', ...ROW_ENDS].includes(token);
  while (after.length > 0 && !isEnd(stream.peek())) {
    const token = stream.next() as Token;
    content.push(token === '{' ? braced(stream.until('}')) : [token]);
  }
  stream.insert([...before, '\\relax', ...content.flat(), ...after]);
}

/** Fills in the cell, and gives the token that ended it. */
function readCell(reader: Reader, name: string, cell: Cell, column: Column | undefined): Token | undefined {
  const { stream, scopes } = reader;
  return reader.inGroup({ ...unaligned(reader), cell }, () => {
    const { depth } = scopes;
    stream.skipSpaces();
    if (column && stream.peek() !== '\\multicolumn' && stream.peek() !== '\\end') wrapCell(reader, column);
    const { pieces, end } = reader.readUntil(
      (token) => token === `\\end${name}` || (scopes.depth <= depth && (token === '&' || ROW_ENDS.includes(token))),
    );
    cell.html = compactHtml(pieces);
    return end;
  });
}

function table(name: string, hasWidth = false): Command {
  return (reader) => {
    if (hasWidth) reader.stream.argument();
    reader.stream.optional();
    const columns = readColumns(reader);
    const rows: Cell[][] = [];
    let end: Token | undefined;
    do {
      const colour = startRow(reader);
      const row: Cell[] = [];
      let position = 0;
      do {
        const cell: Cell = { html: '', columns: 1, rows: 1, align: columns[position]?.align, colour };
        end = readCell(reader, name, cell, columns[position]);
        row.push(cell);
        position += cell.columns;
      } while (end === '&');
      skipBreakOptions(reader);
      if (row.length > 1 || row[0].html !== '') rows.push(row);
    } while (end !== undefined && ROW_ENDS.includes(end));
    if (end === undefined) reader.findings.add('fault', `a missing \\end{${name}}`);
    reader.add({ kind: 'block', html: tableHtml(rows) });
  };
}

export const TABLES: Commands = {
  ...RULES,
  tabular: table('tabular'),
  longtable: table('longtable'),
  'tabular*': table('tabular*', true),
  tabularx: table('tabularx', true),
  tabulary: table('tabulary', true),
  multicolumn: (reader) => {
    setCell(reader, { columns: Math.abs(readSpan(reader)), align: readColumns(reader)[0]?.align });
  },
  multirow: (reader) => {
    const { stream } = reader;
    stream.optional();
    setCell(reader, { rows: readSpan(reader) });
    stream.optional();
    stream.argument();
    stream.optional();
  },
  cellcolor: (reader) => setCell(reader, { colour: readColour(reader) }),
  ...each('diagbox backslashbox', macro('o m m', '#2 \\textbackslash{} #3')),
};
