import { nameKey } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import { nameField } from './fields.ts';
import { cellFault, faultsOn, passwordFault, refuseFaults, shapeFault } from './list-faults.ts';
import { detailField, type EntrantDetails } from './list-fields.ts';
import { decodeList, type Row, readTables, tidied } from './list-file.ts';
import { findLayout, type Layout, linesOf } from './list-layout.ts';
import { describeGuess, describeSheet, describeSources, quote } from './list-notes.ts';

export interface ListedUser extends EntrantDetails {
  name: string;
  password?: string;
}

export interface UserList {
  users: ListedUser[];
  /** How the file was understood, in sentences. They account for every line and column that gave no user. */
  notes: string[];
}

function userOn({ cells }: Row, { nameAt, passwordAt, affiliationAt, divisionAt }: Layout): ListedUser {
  const [affiliation, division] = [cells[affiliationAt], cells[divisionAt]].map(tidied);
  return { name: cells[nameAt] ?? '', password: cells[passwordAt] || undefined, affiliation, division };
}

function faultOn(row: Row, layout: Layout): string | null {
  const { name, password, affiliation, division } = userOn(row, layout);
  return (
    (layout.header && shapeFault(row, layout.header, layout.nameAt)) ??
    cellFault('name', nameField, name) ??
    passwordFault(password) ??
    cellFault('affiliation', detailField, affiliation) ??
    cellFault('division', detailField, division)
  );
}

function findFaults(layout: Layout): string[] {
  const faults = faultsOn(layout.people, (row) => faultOn(row, layout));
  const namesakes = Map.groupBy(layout.people, (row) => nameKey(userOn(row, layout).name));
  for (const [key, rows] of namesakes) {
    if (key === '' || rows.length === 1) continue;
    const name = quote(userOn(rows[0], layout).name);
    faults.push(`The name ${name} is on ${linesOf(rows)}, which would share one account. Give each a name of its own.`);
  }
  return faults;
}

function describe(layout: Layout): string[] {
  const { header, nameAt, passwordAt, affiliationAt, divisionAt } = layout;
  if (!header) return describeSheet(layout, 'There is no heading, so every line was taken as a name.', [nameAt]);
  const { cells } = header;
  const passwords = passwordAt < 0 ? 'no column is headed “password”' : `passwords from ${quote(cells[passwordAt])}`;
  const sources = [`Names are from ${quote(cells[nameAt])}, and ${passwords}.`];
  if (affiliationAt >= 0 || divisionAt >= 0) {
    sources.push(describeSources(header, { affiliations: [affiliationAt], divisions: [divisionAt] }));
  }
  return describeSheet(layout, sources.join(' '), [nameAt, passwordAt, affiliationAt, divisionAt]);
}

/** A table with a `name` column and perhaps a `password` one, as a spreadsheet saves it; or just one name a line. */
export function readUserList(bytes: Buffer): UserList {
  const decoded = decodeList(bytes);
  const layout = findLayout(readTables(decoded.text));
  if (layout.people.length === 0) throw new Refusal('invalid', 'The file lists nobody.');
  refuseFaults(findFaults(layout));
  const users = layout.people.map((row) => userOn(row, layout));
  return { users, notes: [...describeGuess(decoded), ...describe(layout)] };
}
