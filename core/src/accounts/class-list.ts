/** A class, as Moodle, Canvas or Google Classroom exports it, or as a teacher types it. */
import { nameKey } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import { type ClassLayout, findClassLayout, isAddress, otherKindOf, personalColumns } from './class-list-layout.ts';
import { nameField } from './fields.ts';
import { cellFault, faultsOn, passwordFault, refuseFaults, shapeFault } from './list-faults.ts';
import { detailField } from './list-fields.ts';
import { decodeList, type Row, readTables, tidied } from './list-file.ts';
import { linesOf } from './list-layout.ts';
import { withEnding } from './list-names.ts';
import { describeGuess, describeSheet, describeSkipped, describeSources, quote } from './list-notes.ts';
import { readUserList } from './user-list.ts';

export interface ListedPupil {
  /** For their account, if they have none. Two pupils may have the same, and so may a stranger. */
  name: string;
  /** The account that the file itself names. */
  login: string | null;
  fullName: string | null;
  email: string | null;
  externalId: string | null;
  password?: string;
}

export interface ClassList {
  pupils: ListedPupil[];
  /** How the file was understood. */
  notes: string[];
}

/** No two pupils have the same. */
const KEYS = { login: 'user name', email: 'e-mail address', externalId: 'ID' } as const;

/** Account names are public, so an address gives only what is before its @. */
function named(pupil: Omit<ListedPupil, 'name'>): ListedPupil {
  const { login, fullName, externalId } = pupil;
  const email = pupil.email ?? (login && isAddress(login) ? login : null);
  const dotted = fullName
    ?.toLowerCase()
    .match(/[\p{L}\p{M}\p{N}-]+/gu)
    ?.join('.');
  const madeUp = withEnding((email ?? '').split('@')[0] || dotted || externalId || '', '');
  return { ...pupil, email, name: login && !isAddress(login) ? login : madeUp };
}

function pupilOn({ cells }: Row, layout: ClassLayout): ListedPupil {
  const tidy = (cell?: string): string | null => tidied(cell) ?? null;
  const written = layout.namesAt.map((at) => cells[at] ?? '').join(' ');
  return named({
    login: tidy(cells[layout.loginAt]),
    fullName: tidy(layout.isCanvas ? written.replace(/^([^,]*),([^,]*)$/, '$2 $1') : written),
    email: tidy(cells[layout.emailAt]),
    externalId: tidy(cells[layout.externalIdAt]),
    password: cells[layout.passwordAt] || undefined,
  });
}

function faultOn(row: Row, layout: ClassLayout): string | null {
  const { name, fullName, email, externalId, password } = pupilOn(row, layout);
  return (
    (layout.header && shapeFault(row, layout.header, personalColumns(layout)[0])) ??
    (email && !isAddress(email) ? `${quote(email)} is not an e-mail address` : null) ??
    cellFault('full name', detailField, fullName) ??
    cellFault('e-mail address', detailField, email) ??
    cellFault('ID', detailField, externalId) ??
    cellFault('user name', nameField, name) ??
    passwordFault(password)
  );
}

function findClashes(pupils: Map<Row, ListedPupil>): string[] {
  return Object.entries(KEYS).flatMap(([key, what]) => {
    const valueOn = (row: Row): string => pupils.get(row)?.[key as keyof typeof KEYS] ?? '';
    return [...Map.groupBy(pupils.keys(), (row) => nameKey(valueOn(row)))]
      .filter(([value, rows]) => value !== '' && rows.length > 1)
      .map(([, rows]) => `The ${what} ${quote(valueOn(rows[0]))} is on ${linesOf(rows)}, for different pupils.`);
  });
}

/** The pupils by their rows, and a note for each other row. A name alone does not make two rows one pupil. */
function sortRows(layout: ClassLayout): { pupils: Map<Row, ListedPupil>; skipped: string[] } {
  const pupils = new Map<Row, ListedPupil>();
  const skipped: string[] = [];
  const firstLines = new Map<string, number>();
  for (const row of layout.people) {
    const pupil = pupilOn(row, layout);
    const [otherKind, firstLine] = [otherKindOf(row, layout), firstLines.get(JSON.stringify(pupil))];
    if (otherKind) skipped.push(describeSkipped(row, otherKind));
    else if (firstLine) skipped.push(describeSkipped(row, `the pupil of line ${firstLine} again`));
    else {
      pupils.set(row, pupil);
      if (pupil.login ?? pupil.email ?? pupil.externalId) firstLines.set(JSON.stringify(pupil), row.line);
    }
  }
  return { pupils, skipped };
}

function describe(layout: ClassLayout): string[] {
  const sources = {
    'full names': layout.namesAt,
    'user names': [layout.loginAt],
    'e-mail addresses': [layout.emailAt],
    IDs: [layout.externalIdAt],
    passwords: [layout.passwordAt],
  };
  return describeSheet(layout, describeSources(layout.header, sources), Object.values(sources).flat());
}

function readPlainList(bytes: Buffer): ClassList {
  const { users, notes } = readUserList(bytes);
  const unknown = { fullName: null, email: null, externalId: null };
  return { pupils: users.map(({ name, password }) => named({ login: name, password, ...unknown })), notes };
}

export function readClassList(bytes: Buffer): ClassList {
  const decoded = decodeList(bytes);
  const layout = findClassLayout(readTables(decoded.text));
  if (!layout) return readPlainList(bytes);
  const { pupils, skipped } = sortRows(layout);
  if (pupils.size === 0) throw new Refusal('invalid', 'The file lists nobody.');
  refuseFaults([...faultsOn([...pupils.keys()], (row) => faultOn(row, layout)), ...findClashes(pupils)]);
  return { pupils: [...pupils.values()], notes: [...describeGuess(decoded), ...describe(layout), ...skipped] };
}
