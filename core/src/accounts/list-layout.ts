/** Which rows of a list are people, and which columns hold their names and passwords. */
import { nameKey } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import type { Row, Table } from './list-file.ts';

/** Where a list has several, the earliest of these is taken. */
const NAME_HEADS = ['username', 'user name', 'user', 'login', 'handle', 'name', 'full name', 'names'];
const MOST_LISTED = 10;

export interface Layout {
  separator: string;
  /** The rows above the header. */
  titles: Row[];
  header: Row | null;
  people: Row[];
  nameAt: number;
  /** -1 if there is no such column. */
  passwordAt: number;
}

/** Such as "line 2" or "lines 2, 3 and 7". */
export function linesOf(rows: Row[]): string {
  const numbers = rows.slice(0, MOST_LISTED).map(({ line }) => String(line));
  if (rows.length > MOST_LISTED) numbers.push(`${rows.length - MOST_LISTED} more`);
  return `${rows.length === 1 ? 'line' : 'lines'} ${new Intl.ListFormat('en-GB').format(numbers)}`;
}

export function headsOf({ cells }: Row): string[] {
  return cells.map((cell) => nameKey(cell.replace(/[_-]/g, ' ').replace(/:$/, '')));
}

function nameColumn(row: Row): number {
  const heads = headsOf(row);
  return NAME_HEADS.map((head) => heads.indexOf(head)).find((column) => column >= 0) ?? -1;
}

function filled({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

/** The separator that gives the widest header, or failing that the most cells or blank rows. */
function likeliest(tables: Table[]): Table {
  const rated = tables.map((table) => ({
    table,
    width: table.rows.find((row) => nameColumn(row) >= 0)?.cells.length ?? 0,
    splits: table.rows.reduce((sum, { cells }) => sum + cells.length - 1, 0),
  }));
  return rated.sort((a, b) => b.width - a.width || b.splits - a.splits || a.table.rows.length - b.table.rows.length)[0]
    .table;
}

/** A first line that stands apart from an unbroken list, and lines that begin as comments or code fences do. */
function unlikeNames(rows: Row[]): Row[] {
  const gaps = rows.filter((row, index) => rows[index + 1]?.line > row.lastLine + 1);
  const title = rows.length > 2 && gaps.length === 1 && gaps[0] === rows[0] ? rows[0] : null;
  return rows.filter((row) => row === title || /^(# |\/\/|```)/.test(row.cells[0]));
}

function withoutHeader({ separator, rows }: Table): Layout {
  const odd = unlikeNames(rows);
  if (odd.length > 0) {
    throw new Refusal(
      'invalid',
      `There seems to be a title or a comment on ${linesOf(odd)}. Remove it, or if every line is a name, add a first ` +
        'line with the heading “name”.',
    );
  }
  const wide = rows.filter(({ cells }) => cells.slice(1).some(Boolean));
  if (wide.length === 0) return { separator, titles: [], header: null, people: rows, nameAt: 0, passwordAt: -1 };
  throw new Refusal(
    'invalid',
    `The file has several columns on ${linesOf(wide)}, so its first row must name them: name, and perhaps password.`,
  );
}

/** A pupil may be called "user", so what is above a header must be narrower than it, unless it names a password too. */
function refuseDoubtfulTitles(titles: Row[], header: Row, word: string): void {
  const doubtful = headsOf(header).includes('password') ? [] : titles.filter((row) => filled(row) >= filled(header));
  if (doubtful.length === 0) return;
  throw new Refusal(
    'invalid',
    `Line ${header.line} has “${word}”, which may be a heading or someone's name. If it is a heading, remove ` +
      `${linesOf(titles)}. If it is a name, add a first line with the heading “name”.`,
  );
}

export function findLayout(tables: Table[]): Layout {
  const table = likeliest(tables);
  const { separator, rows, fault } = table;
  if (fault) throw new Refusal('invalid', fault);
  const at = rows.findIndex((row) => nameColumn(row) >= 0);
  if (at < 0) return withoutHeader(table);
  const [titles, header, people] = [rows.slice(0, at), rows[at], rows.slice(at + 1)];
  const heads = headsOf(header);
  const [nameAt, passwordAt] = [nameColumn(header), heads.indexOf('password')];
  refuseDoubtfulTitles(titles, header, header.cells[nameAt]);
  const twice = [nameAt, passwordAt].find((column) => heads.lastIndexOf(heads[column]) !== column);
  if (twice !== undefined) {
    throw new Refusal('invalid', `Line ${header.line} has two columns headed “${header.cells[twice]}”.`);
  }
  return { separator, titles, header, people, nameAt, passwordAt };
}
