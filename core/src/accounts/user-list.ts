import { nameKey } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import { nameField, passwordField } from './fields.ts';
import { decodeList, type Row, readTables, SEPARATORS } from './list-file.ts';
import { findLayout, headsOf, type Layout, linesOf } from './list-layout.ts';

const MOST_FAULTS = 10;
const LONGEST_QUOTE = 60;
/** What a spreadsheet makes of a long number, such as a pupil's. */
const ROUNDED_NUMBER = /^\d[.,]\d+E\+\d+$/;

export interface ListedUser {
  name: string;
  password?: string;
}

export interface UserList {
  users: ListedUser[];
  /** How the file was understood, in sentences. They account for every line and column that gave no user. */
  notes: string[];
}

function quote(text: string): string {
  return `“${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}”`;
}

function userOn({ cells }: Row, { nameAt, passwordAt }: Layout): ListedUser {
  return { name: cells[nameAt] ?? '', password: cells[passwordAt] || undefined };
}

/** A row may leave out empty cells at its end. One that has too many, or was not split at all, has slipped. */
function shapeFault(row: Row, header: Row, nameAt: number): string | null {
  const { cells } = row;
  const width = header.cells.length;
  if (headsOf(row)[nameAt] === headsOf(header)[nameAt]) return `the heading of line ${header.line} comes again`;
  if (cells.slice(width).some(Boolean)) {
    return `there are more cells than headings. Put a cell in double quotes if the separator is part of it`;
  }
  const isUnsplit = width > 2 || Object.keys(SEPARATORS).some((separator) => cells[0].includes(separator));
  return cells.length === 1 && width > 1 && isUnsplit ? `there is one cell, under ${width} headings` : null;
}

function faultOn(row: Row, layout: Layout): string | null {
  const { name, password } = userOn(row, layout);
  const misshapen = layout.header && shapeFault(row, layout.header, layout.nameAt);
  if (misshapen) return misshapen;
  const nameFault = nameField.safeParse(name).error;
  if (nameFault) return `the name ${nameFault.issues[0].message}`;
  const passwordFault = passwordField.optional().safeParse(password).error;
  if (passwordFault) return `the password ${passwordFault.issues[0].message}`;
  if (password?.includes('\n')) return 'the password holds a line break';
  const isRounded = [name, password ?? ''].some((cell) => ROUNDED_NUMBER.test(cell));
  return isRounded ? 'a spreadsheet has rounded a long number. Format its column as text' : null;
}

function findFaults(layout: Layout): string[] {
  const faults = layout.people.flatMap((row) => {
    const fault = faultOn(row, layout);
    return fault ? [`On line ${row.line}, ${fault}.`] : [];
  });
  const namesakes = Map.groupBy(layout.people, (row) => nameKey(userOn(row, layout).name));
  for (const [key, rows] of namesakes) {
    if (key === '' || rows.length === 1) continue;
    const name = quote(userOn(rows[0], layout).name);
    faults.push(`The name ${name} is on ${linesOf(rows)}, which would share one account. Give each a name of its own.`);
  }
  return faults;
}

function describeColumns({ separator, people, nameAt, passwordAt }: Layout, header: Row): string[] {
  const { cells, line } = header;
  const passwords = passwordAt < 0 ? 'no column is headed “password”' : `passwords from ${quote(cells[passwordAt])}`;
  const notes = [`Line ${line} was taken as the headings. Names are from ${quote(cells[nameAt])}, and ${passwords}.`];
  if (cells.length > 1) notes.push(`Cells are separated by ${SEPARATORS[separator] ?? quote(separator)}.`);
  const unused = cells.flatMap((head, column) => {
    const isUnused = column !== nameAt && column !== passwordAt && people.some((row) => row.cells[column]);
    return isUnused ? [head ? quote(head) : `column ${column + 1}`] : [];
  });
  if (unused.length > 0) notes.push(`These columns were not used: ${unused.join(', ')}.`);
  const short = people.filter((row) => row.cells.length < cells.length);
  if (short.length > 0) notes.push(`There are fewer cells than headings on ${linesOf(short)}.`);
  return notes;
}

function describe(layout: Layout): string[] {
  const { titles, header, people } = layout;
  const skipped = titles.map(
    ({ line, cells }) => `Line ${line} was skipped as a title: ${quote(cells.join(' ').trim())}.`,
  );
  const joined = [...titles, ...(header ? [header] : []), ...people]
    .filter(({ line, lastLine }) => lastLine > line)
    .map(({ line, lastLine }) => `Lines ${line} to ${lastLine} are one row, because a quoted cell runs through them.`);
  const columns = header
    ? describeColumns(layout, header)
    : ['There is no heading, so every line was taken as a name.'];
  return [...skipped, ...columns, ...joined];
}

/** A table with a `name` column and perhaps a `password` one, as a spreadsheet saves it; or just one name a line. */
export function readUserList(bytes: Buffer): UserList {
  const { text, guess } = decodeList(bytes);
  const layout = findLayout(readTables(text));
  if (layout.people.length === 0) throw new Refusal('invalid', 'The file lists nobody.');
  const faults = findFaults(layout);
  if (faults.length > MOST_FAULTS) faults.splice(MOST_FAULTS, Infinity, 'There are more faults after these.');
  if (faults.length > 0) throw new Refusal('invalid', faults.join(' '));
  const assumed = guess ? [`The file is not saved as UTF-8, so ${guess.encoding} was assumed. Check the names.`] : [];
  return { users: layout.people.map((row) => userOn(row, layout)), notes: [...assumed, ...describe(layout)] };
}
