import type { NamedFile } from '@podium/judge';
import { z } from 'zod';
import { createAccounts } from '../accounts/registration.ts';
import type { Core } from '../core.ts';
import { isolationOf } from '../isolation/isolation.ts';
import { Refusal } from '../refusal.ts';
import { spreadsheetText, toCsv } from '../spreadsheet.ts';
import type { Viewer } from '../viewer.ts';
import { inviteEntrants } from './entry.ts';
import { findManagedContest } from './visibility.ts';

export const importedEntrant = z.object({
  name: z.string(),
  created: z.boolean().describe('False if the account existed, in which case its password is unchanged.'),
  password: z.string().nullable().describe('Made up for a new account that was given none. It is not shown again.'),
});

export type ImportedEntrant = z.infer<typeof importedEntrant>;

export interface EntrantImport {
  entrants: ImportedEntrant[];
  /** How the file was understood. */
  notes: string[];
}

/** Enters everyone in a CSV file, and makes the accounts that do not exist. One faulty line, and nothing changes. */
export async function importEntrants(
  core: Core,
  viewer: Viewer,
  slug: string,
  file: NamedFile | undefined,
): Promise<EntrantImport> {
  await findManagedContest(core, viewer, slug);
  if (!file) throw new Refusal('invalid', 'No file was sent.');
  const { users, notes } = await isolationOf(core).run(file.name, 'readUserList', file.path);
  const accounts = await createAccounts(core, viewer, users);
  await inviteEntrants(
    core,
    viewer,
    slug,
    accounts.map(({ name }) => name),
  );
  return { entrants: accounts.map(({ name, created, password }) => ({ name, created, password })), notes };
}

/** A made-up password is no formula or value to a spreadsheet, and with an apostrophe it would be the wrong one. */
export function accountsCsv(entrants: Pick<ImportedEntrant, 'name' | 'password'>[]): string {
  return toCsv([
    ['name', 'password'],
    ...entrants.map(({ name, password }) => [spreadsheetText(name), password ?? '']),
  ]);
}
