/** Which rows of a list are people, and which columns hold their names and passwords. */
import { nameKey } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import type { Row, Table } from './list-file.ts';

/** Where a list has several, the earliest of these is taken. */
const NAME_HEADS = ['username', 'user name', 'user', 'login', 'handle', 'name', 'full name', 'names'];
const MOST_LISTED = 10;

export interface Sheet {
  separator: string;
  /** The rows above the header. */
  titles: Row[];
  header: Row | null;
  people: Row[];
}

export interface Layout extends Sheet {
  nameAt: number;
  /** Each of these is -1 if there is no such column. */
  passwordAt: number;
  affiliationAt: number;
  divisionAt: number;
}

/** Such as "a, b and c". Of many, only the first few are named. */
export function listed(items: string[]): string {
  const more = items.length > MOST_LISTED ? [`${items.length - MOST_LISTED} more`] : [];
  return new Intl.ListFormat('en-GB').format([...items.slice(0, MOST_LISTED), ...more]);
}

/** Such as "line 2" or "lines 2, 3 and 7". */
export function linesOf(rows: Row[]): string {
  return `${rows.length === 1 ? 'line' : 'lines'} ${listed(rows.map(({ line }) => String(line)))}`;
}

export function headsOf({ cells }: Row): string[] {
  return cells.map((cell) => nameKey(cell.replace(/[_-]/g, ' ').replace(/:$/, '')));
}

/** Only their letters and digits, so that "LastName" is "last_name", and "Apellido(s)" is "apellidos". */
export function bareHeadsOf({ cells }: Row): string[] {
  return cells.map((cell) => nameKey(cell).replace(/[^\p{L}\p{N}]/gu, ''));
}

/** The rows under the first that is a header. Null if none is. */
export function findSheet(tables: Table[], isHeader: (row: Row) => boolean): (Sheet & { header: Row }) | null {
  const { separator, rows, fault } = likeliest(tables, isHeader);
  if (fault) throw new Refusal('invalid', fault);
  const at = rows.findIndex(isHeader);
  return at < 0 ? null : { separator, titles: rows.slice(0, at), header: rows[at], people: rows.slice(at + 1) };
}

function nameColumn(row: Row): number {
  const heads = headsOf(row);
  return NAME_HEADS.map((head) => heads.indexOf(head)).find((column) => column >= 0) ?? -1;
}

function filled({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

/** The separator that gives the widest header, or failing that the most cells or blank rows. */
export function likeliest(tables: Table[], isHeader: (row: Row) => boolean): Table {
  const rated = tables.map((table) => ({
    table,
    width: table.rows.find(isHeader)?.cells.length ?? 0,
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
  const columns = { nameAt: 0, passwordAt: -1, affiliationAt: -1, divisionAt: -1 };
  if (wide.length === 0) return { separator, titles: [], header: null, people: rows, ...columns };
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
  const isHeader = (row: Row): boolean => nameColumn(row) >= 0;
  const sheet = findSheet(tables, isHeader);
  if (!sheet) return withoutHeader(likeliest(tables, isHeader));
  const { titles, header } = sheet;
  const heads = headsOf(header);
  const [nameAt, passwordAt] = [nameColumn(header), heads.indexOf('password')];
  refuseDoubtfulTitles(titles, header, header.cells[nameAt]);
  const twice = [nameAt, passwordAt].find((column) => heads.lastIndexOf(heads[column]) !== column);
  if (twice !== undefined) {
    throw new Refusal('invalid', `Line ${header.line} has two columns headed “${header.cells[twice]}”.`);
  }
  return {
    ...sheet,
    nameAt,
    passwordAt,
    affiliationAt: heads.indexOf('affiliation'),
    divisionAt: heads.indexOf('division'),
  };
}
