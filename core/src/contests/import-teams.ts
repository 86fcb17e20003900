import type { NamedFile } from '@podium/judge';
import { z } from 'zod';
import { listed } from '../accounts/list-layout.ts';
import { freeNames } from '../accounts/list-names.ts';
import { type CreatedAccount, createAccounts, type WantedAccount } from '../accounts/registration.ts';
import type { ListedTeam } from '../accounts/team-list.ts';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import { nameKey } from '../fields.ts';
import { isolationOf } from '../isolation/isolation.ts';
import { Refusal } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';
import { findContestToFill } from './entry.ts';
import { importedEntrant, type Slip, setDetails, slipOf } from './import-entrants.ts';
import { lockContest } from './stored.ts';
import { addTeams } from './teams.ts';

export const importedTeam = z.object({
  name: z.string(),
  created: z.boolean().describe('False if it was in the contest already.'),
  members: z.array(importedEntrant),
});

export interface TeamImport {
  teams: z.infer<typeof importedTeam>[];
  slips: Slip[];
  /** How the file was understood. */
  notes: string[];
}

interface PlannedTeam extends Omit<ListedTeam, 'members'> {
  members: WantedAccount[];
  created: boolean;
}

/** The names of each entrant's members, by the key of its own. */
async function readMembers(db: Database, contestId: number): Promise<Map<string, string[]>> {
  const members = { select: { user: { select: { name: true } } } };
  const entrants = await db.entrant.findMany({ where: { contestId }, select: { nameKey: true, members } });
  return new Map(entrants.map((entrant) => [entrant.nameKey, entrant.members.map(({ user }) => user.name)]));
}

/** A list may be sent again with more teams. It never changes who is in one: it may be another team of the same name. */
function presentMembers({ name, members, isShared }: ListedTeam, present: string[]): WantedAccount[] {
  const keys = new Set(present.map(nameKey));
  const isSame = members.length === keys.size && members.every((member) => keys.has(nameKey(member.name)));
  if (isSame || (isShared && keys.size > 0)) return present.map((member) => ({ name: member }));
  throw new Refusal(
    'conflict',
    `This contest already has an entrant named ${name}, with other members. Edit it first.`,
  );
}

async function plan(db: Database, contestId: number, teams: ListedTeam[]): Promise<PlannedTeam[]> {
  const entered = await readMembers(db, contestId);
  const sharing = teams.filter(({ name, isShared }) => isShared && !entered.has(nameKey(name)));
  const wanted = sharing.map(({ members }) => members[0].name);
  // An account may have the name of its own team, but not that of another team or of anyone else in the list.
  const reserved = teams.flatMap(({ name, members, isShared }) => {
    if (isShared) return nameKey(name) === nameKey(members[0].name) ? [] : [name];
    return [name, ...members.map((member) => member.name)];
  });
  const free = await freeNames(db, wanted, reserved);
  const sharedNames = new Map(sharing.map((team, index) => [team, free[index]]));
  return teams.map((team) => {
    const [present, name] = [entered.get(nameKey(team.name)), sharedNames.get(team)];
    if (present) return { ...team, members: presentMembers(team, present), created: false };
    return { ...team, members: name ? [{ ...team.members[0], name, mustBeNew: true }] : team.members, created: true };
  });
}

function withAccounts(
  teams: PlannedTeam[],
  accounts: CreatedAccount[],
): (Omit<PlannedTeam, 'members'> & { members: CreatedAccount[] })[] {
  const byKey = new Map(accounts.map((account) => [nameKey(account.name), account]));
  return teams.map((team) => ({
    ...team,
    members: team.members.flatMap(({ name }) => byKey.get(nameKey(name)) ?? []),
  }));
}

/** Enters the teams of a CSV file, and makes the accounts that do not exist. One fault, and nothing changes. */
export async function importTeams(
  core: Core,
  viewer: Viewer,
  slug: string,
  file: NamedFile | undefined,
): Promise<TeamImport> {
  const { manager, contestId } = await findContestToFill(core, viewer, slug);
  if (!file) throw new Refusal('invalid', 'No file was sent.');
  const list = await isolationOf(core).run(file.name, 'readTeamList', file.path);
  const planned = await plan(core.db, contestId, list.teams);
  const wanted = planned.flatMap(({ members }) => members);
  const accounts = await createAccounts(core, viewer, wanted, async (transaction, made) => {
    await lockContest(transaction, contestId);
    const { added = [], kept = [] } = Object.groupBy(withAccounts(planned, made), ({ created }) =>
      created ? 'added' : 'kept',
    );
    await addTeams(transaction, contestId, added);
    await setDetails(
      transaction,
      contestId,
      kept.map((team) => ({ ...team, userId: team.members[0].id })),
    );
    await recordAction(transaction, manager, 'imported teams', `${added.length} new in ${slug}`);
  });
  const kept = planned.filter(({ created }) => !created).map(({ name }) => name);
  const notes =
    kept.length > 0 ? [...list.notes, `These teams were in the contest already: ${listed(kept)}.`] : list.notes;
  const teams = withAccounts(planned, accounts);
  const slips = teams.flatMap(({ name, members }, index) =>
    members.flatMap((member, place) => slipOf(member, planned[index].members[place].password, name)),
  );
  return { teams: teams.map(({ name, created, members }) => ({ name, created, members })), slips, notes };
}
