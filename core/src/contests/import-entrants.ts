import type { NamedFile } from '@podium/judge';
import { z } from 'zod';
import type { EntrantDetails } from '../accounts/list-fields.ts';
import { createAccounts } from '../accounts/registration.ts';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import { isolationOf } from '../isolation/isolation.ts';
import { Refusal } from '../refusal.ts';
import { spreadsheetText, toCsv } from '../spreadsheet.ts';
import type { Viewer } from '../viewer.ts';
import { enterAlone, findContestToFill } from './entry.ts';
import { lockContest } from './stored.ts';

export const importedEntrant = z.object({
  name: z.string(),
  created: z.boolean().describe('False if the account existed, in which case its password is unchanged.'),
  password: z.string().nullable().describe('Made up for a new account that was given none. It is not shown again.'),
});

export type ImportedEntrant = z.infer<typeof importedEntrant>;

/** What a login slip says. */
export interface Slip {
  name: string;
  password: string;
  /** Whom to hand it to: a team, or a pupil by their full name. */
  holder?: string | null;
  /** Whether the password came from the list, and was not made up. */
  isGiven?: boolean;
}

export interface EntrantImport {
  entrants: ImportedEntrant[];
  slips: Slip[];
  /** How the file was understood. */
  notes: string[];
}

/** None for an account that existed, whose password is not known. */
export function slipOf({ name, created, password: madeUp }: ImportedEntrant, given?: string, holder?: string): Slip[] {
  const password = madeUp ?? given;
  return created && password ? [{ name, password, holder, isGiven: madeUp === null }] : [];
}

/** Gives each user's entrant what a list says of it. Where the list says nothing, it keeps what it has. */
export async function setDetails(
  transaction: Database,
  contestId: number,
  listed: (EntrantDetails & { userId: number })[],
): Promise<void> {
  const given = listed
    .filter(({ affiliation, division }) => affiliation || division)
    .map(({ userId, affiliation, division }) => ({ userId, affiliation, division }));
  await transaction.$executeRaw`
    UPDATE "Entrant" e
    SET affiliation = coalesce(given.affiliation, e.affiliation), division = coalesce(given.division, e.division)
    FROM jsonb_to_recordset(${JSON.stringify(given)}::jsonb) AS given("userId" int, affiliation text, division text)
    JOIN "Member" m ON m."userId" = given."userId" AND m."contestId" = ${contestId} WHERE e.id = m."entrantId"`;
}

/** The ids of the users who have no teammate. What a list says of one member is not said of a team. */
async function findAlone(transaction: Database, contestId: number): Promise<Set<number>> {
  const members = await transaction.member.findMany({ where: { contestId } });
  const entrants = [...Map.groupBy(members, ({ entrantId }) => entrantId).values()];
  return new Set(entrants.flatMap((own) => (own.length === 1 ? own[0].userId : [])));
}

/** Enters everyone in a CSV file, and makes the accounts that do not exist. One faulty line, and nothing changes. */
export async function importEntrants(
  core: Core,
  viewer: Viewer,
  slug: string,
  file: NamedFile | undefined,
): Promise<EntrantImport> {
  const { manager, contestId } = await findContestToFill(core, viewer, slug);
  if (!file) throw new Refusal('invalid', 'No file was sent.');
  const { users, notes } = await isolationOf(core).run(file.name, 'readUserList', file.path);
  const accounts = await createAccounts(core, viewer, users, async (transaction, people) => {
    await lockContest(transaction, contestId);
    await enterAlone(transaction, contestId, people);
    const alone = await findAlone(transaction, contestId);
    const details = people.flatMap(({ id }, index) => (alone.has(id) ? { ...users[index], userId: id } : []));
    await setDetails(transaction, contestId, details);
    await recordAction(transaction, manager, `invited ${people.length} to a contest`, slug);
  });
  const entrants = accounts.map(({ name, created, password }) => ({ name, created, password }));
  return { entrants, slips: entrants.flatMap((entrant, index) => slipOf(entrant, users[index].password)), notes };
}

/**
 * Only the made-up passwords. Those are no formula or value to a spreadsheet, and with an apostrophe they would be the
 * wrong ones.
 */
export function accountsCsv(slips: Slip[]): string {
  const width = slips.some(({ holder }) => holder) ? 3 : 2;
  const rows = slips
    .filter(({ isGiven }) => !isGiven)
    .map(({ name, password, holder }) => [spreadsheetText(name), password, holder ? spreadsheetText(holder) : '']);
  return toCsv([['name', 'password', 'for'], ...rows].map((row) => row.slice(0, width)));
}
