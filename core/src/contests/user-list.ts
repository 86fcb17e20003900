import { parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { nameField, passwordField } from '../accounts/fields.ts';
import { nameKey } from '../fields.ts';
import { Refusal } from '../refusal.ts';

const NAME_HEADS = ['username', 'user name', 'user', 'login', 'handle', 'name'];
const DELIMITERS = [',', ';', '\t', '|'];

export interface ListedUser {
  name: string;
  password?: string;
}

interface Line {
  number: number;
  cells: string[];
}

/** A file that is neither Unicode nor marked could be in any code page, and a guess would misspell names. */
function decode(bytes: Buffer): string {
  const marked = /^(\xff\xfe|\xfe\xff|[^\0]\0|\0[^\0])/.test(bytes.toString('latin1', 0, 2));
  const text = iconv.decode(bytes, marked ? 'utf-16' : 'utf-8');
  const fault = text.search(/[\ufffd\0]/);
  if (fault < 0) return text;
  const line = text.slice(0, fault).split('\n').length;
  throw new Refusal('invalid', `Line ${line} is not UTF-8 text. Save the file as "CSV UTF-8".`);
}

function split(text: string, delimiter: string): Line[] {
  const lines: Line[] = [];
  const on_record = (cells: string[], { lines: number }: { lines: number }): null => {
    if (cells.some((cell) => cell.trim() !== '')) lines.push({ number, cells: cells.map((cell) => cell.trim()) });
    return null;
  };
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record,
    });
  } catch (error) {
    throw new Refusal('invalid', `The file is not CSV: ${(error as Error).message}.`);
  }
  return lines;
}

function nameColumn({ cells }: Line): number {
  const heads = cells.map(nameKey);
  return heads.indexOf(NAME_HEADS.find((head) => heads.includes(head)) ?? '\0');
}

function userOn({ number, cells }: Line, nameAt: number, passwordAt: number): ListedUser {
  const user = { name: cells[nameAt] ?? '', password: cells[passwordAt] || undefined };
  const faults = {
    name: nameField.safeParse(user.name).error,
    password: passwordField.optional().safeParse(user.password).error,
  };
  for (const [field, fault] of Object.entries(faults)) {
    if (fault) throw new Refusal('invalid', `On line ${number}, the ${field} ${fault.issues[0].message}.`);
  }
  return user;
}

/** A table with a `name` column and perhaps a `password` one, as a spreadsheet saves it; or just one name a line. */
export function readUserList(bytes: Buffer): ListedUser[] {
  const text = decode(bytes).replace(/^"?sep=."?(?=[\r\n])/i, '');
  const readings = DELIMITERS.map((delimiter) => split(text, delimiter)).map((lines) => {
    const header = lines.findIndex((line) => nameColumn(line) >= 0);
    return { lines, header, width: lines[header]?.cells.length ?? 0 };
  });
  const [{ lines, header }] = readings.toSorted((a, b) => b.width - a.width);
  if (header < 0 && readings.some(({ lines }) => lines.some(({ cells }) => cells.slice(1).some(Boolean)))) {
    throw new Refusal(
      'invalid',
      'The file has several columns, so its first row must name them: name, and perhaps password.',
    );
  }
  const [nameAt, passwordAt] =
    header < 0 ? [0, -1] : [nameColumn(lines[header]), lines[header].cells.map(nameKey).indexOf('password')];
  const users = lines.slice(header + 1).map((line) => userOn(line, nameAt, passwordAt));
  if (users.length === 0) throw new Refusal('invalid', 'The file lists nobody.');
  return users;
}
