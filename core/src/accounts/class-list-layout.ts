/** Which columns of a class list say who a pupil is, and which of its rows are not pupils. */
import type { Row, Table } from './list-file.ts';
import { columnOf, HEADS } from './list-heads.ts';
import { bareHeadsOf, findSheet, likeliest, type Sheet } from './list-layout.ts';

const ADDRESS = /^[^\s@,;|<>]+@[^\s@,;|<>]+$/;
/** What gradebooks write in place of a name, in a row that is about the work. */
const LABELS = ['pointspossible', 'points', 'maxpoints', 'date', 'classaverage', 'overallaverage', 'average', 'total'];
/** Google Classroom has a row of dates and a row of points, and labels them in the teacher's language. */
const CLASSROOM_ROWS = 2;
/** The login that Canvas makes up for the pupil of its Student View. */
const DIGEST = /^[0-9a-f]{40,}$/;

/** Each column is -1 if there is none. */
export interface ClassLayout extends Sheet {
  /** The columns that make up the full name, in order. */
  namesAt: number[];
  loginAt: number;
  emailAt: number;
  externalIdAt: number;
  passwordAt: number;
  isCanvas: boolean;
}

export function isAddress(text: string): boolean {
  return ADDRESS.test(text);
}

/** "Name" beside nothing else about a person heads a plain list of accounts. */
function isHeader(row: Row): boolean {
  const heads = bareHeadsOf(row);
  const { login, firstName, lastName, fullName, email, externalId } = HEADS;
  const kinds = [login, firstName, lastName, fullName, email, externalId];
  const known = kinds.filter((kind) => heads.some((head) => kind.includes(head)));
  const isAlone = heads.some((head) => email.includes(head) || head === 'fullname');
  return (known.length > 1 || isAlone) && !row.cells.some(isAddress);
}

/** A column that mostly holds addresses, whatever its heading. */
function addressColumn(rows: Row[]): number {
  const at = rows.find(({ cells }) => cells.some(isAddress))?.cells.findIndex(isAddress) ?? -1;
  const filled = rows.map(({ cells }) => cells[at]).filter(Boolean);
  return filled.filter(isAddress).length * 2 >= filled.length ? at : -1;
}

function byHeadings(sheet: Sheet & { header: Row }): ClassLayout {
  const column = (heads: string[]): number => columnOf(heads, sheet.header, sheet.people);
  const [first, last, full] = [HEADS.firstName, HEADS.lastName, HEADS.fullName].map(column);
  // Beside a first name or a surname alone, "Name" is the other of them.
  const isHalf = bareHeadsOf(sheet.header)[full] === 'name' && (first >= 0 || last >= 0);
  const halves = [first, last].map((at) => (at < 0 && isHalf ? full : at)).filter((at) => at >= 0);
  const [loginAt, emailAt] = [column(HEADS.login), column(HEADS.email)];
  return {
    ...sheet,
    namesAt: halves.length === 2 || full < 0 ? halves : [full],
    loginAt,
    emailAt: emailAt < 0 && loginAt < 0 ? addressColumn(sheet.people) : emailAt,
    externalIdAt: column(HEADS.externalId),
    passwordAt: column(HEADS.password),
    isCanvas: bareHeadsOf(sheet.header).includes('sisloginid'),
  };
}

/** In any language, Moodle and Google Classroom begin with the two names, and have a column of addresses later. */
function byAddresses(tables: Table[]): ClassLayout | null {
  const { separator, rows } = likeliest(tables, ({ cells }) => cells.some(isAddress));
  const emailAt = addressColumn(rows);
  if (emailAt < 1) return null;
  const header = rows[0].cells.some(isAddress) ? null : rows[0];
  const columns = { namesAt: [0, 1].slice(0, emailAt), emailAt, loginAt: -1, externalIdAt: -1, passwordAt: -1 };
  return { separator, titles: [], header, people: rows.slice(header ? 1 : 0), ...columns, isCanvas: false };
}

/** Null if the file is no more than a list of account names. */
export function findClassLayout(tables: Table[]): ClassLayout | null {
  const sheet = findSheet(tables, isHeader);
  return sheet ? byHeadings(sheet) : byAddresses(tables);
}

export function personalColumns({ namesAt, loginAt, emailAt, externalIdAt }: ClassLayout): number[] {
  return [...namesAt, loginAt, emailAt, externalIdAt].filter((at) => at >= 0);
}

function isTestStudent(row: Row, { namesAt, loginAt, header }: ClassLayout): boolean {
  const name = namesAt.map((at) => bareHeadsOf(row)[at]).join('');
  const hasNumber = header !== null && Boolean(row.cells[bareHeadsOf(header).indexOf('sisuserid')]);
  return DIGEST.test(row.cells[loginAt] ?? '') || (['studenttest', 'teststudent'].includes(name) && !hasNumber);
}

/** What the row is, if it is not a pupil. */
export function otherKindOf(row: Row, layout: ClassLayout): string | null {
  const { namesAt, emailAt, people, isCanvas } = layout;
  const filled = personalColumns(layout).filter((at) => row.cells[at]);
  if (filled.length === 0) return 'naming nobody';
  if (isCanvas && isTestStudent(row, layout)) return "Canvas's test student";
  if (filled.length > 1) return null;
  const isLabelled = LABELS.includes(bareHeadsOf(row)[filled[0]]);
  const isClassroom = namesAt.length === 2 && emailAt === 2 && row.cells.length > 3;
  const isOnTop = isClassroom && filled[0] === 0 && people.slice(0, CLASSROOM_ROWS).includes(row);
  return isLabelled || isOnTop ? 'a row of dates, points or totals' : null;
}
