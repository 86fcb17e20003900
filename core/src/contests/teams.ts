/** Entrants of several users, or of one under another name. */
import type { Entrant } from '@podium/prisma';
import { z } from 'zod';
import { nameField } from '../accounts/fields.ts';
import { entrantDetails, MAX_MEMBERS } from '../accounts/list-fields.ts';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { nameKey } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';
import { addEntrants, findContestToFill, findEntrant, findUsers, type NewEntrant, type Person } from './entry.ts';
import { lockContest } from './stored.ts';

export const teamInput = z.object({
  name: nameField,
  members: z.array(z.string()).min(1, 'must name at least one user').max(MAX_MEMBERS),
  ...entrantDetails.shape,
});

export const teamChanges = z
  .strictObject(teamInput.shape)
  .partial()
  .refine((changes) => Object.keys(changes).length > 0, 'must name something to change');

function nameTaken(name: string): Refusal {
  return new Refusal('conflict', `This contest already has an entrant named ${name}.`);
}

async function requireNotEntered(transaction: Database, contestId: number, users: Person[]): Promise<void> {
  const member = await transaction.member.findFirst({
    where: { contestId, userId: { in: users.map(({ id }) => id) } },
    include: { user: { select: { name: true } }, entrant: { select: { name: true } } },
  });
  if (!member) return;
  const { user, entrant } = member;
  const how = entrant.name === user.name ? 'alone' : `in ${entrant.name}`;
  throw new Refusal('conflict', `${user.name} has already entered this contest, ${how}.`);
}

/** On a board, the team would pass for that user. */
async function requireNoOutsidersName(transaction: Database, teams: NewEntrant[]): Promise<void> {
  const byKey = new Map(teams.map((team) => [nameKey(team.name), team]));
  const namesakes = await transaction.user.findMany({ where: { nameKey: { in: [...byKey.keys()] } } });
  const outsider = namesakes.find((user) => !byKey.get(user.nameKey)?.members.some(({ id }) => id === user.id));
  if (outsider) throw new Refusal('conflict', `${outsider.name} is the name of a user who is not in the team.`);
}

/** The teams differ in their names and members. The caller holds the contest's lock. */
export async function addTeams(transaction: Database, contestId: number, teams: NewEntrant[]): Promise<void> {
  const members = teams.flatMap((team) => team.members);
  await requireNotEntered(transaction, contestId, members);
  await requireNoOutsidersName(transaction, teams);
  const refused = (await addEntrants(transaction, contestId, teams)).indexOf(undefined);
  if (refused >= 0) throw nameTaken(teams[refused].name);
}

/** Enters existing users as one entrant. */
export async function addTeam(
  core: Core,
  viewer: Viewer,
  slug: string,
  team: z.infer<typeof teamInput>,
): Promise<void> {
  const { manager, contestId } = await findContestToFill(core, viewer, slug);
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, contestId);
    await addTeams(transaction, contestId, [{ ...team, members: await findUsers(transaction, team.members) }]);
    await recordAction(transaction, manager, 'added a team', `${team.name} to ${slug}`);
  });
}

function membersOf(transaction: Database, entrantId: number): Promise<Person[]> {
  return transaction.user.findMany({
    where: { memberships: { some: { entrantId } } },
    select: { id: true, name: true },
  });
}

/** Whoever has work that counts for a team stays in it, or they could count for two entrants. */
async function replaceMembers(transaction: Database, team: Entrant, members: Person[]): Promise<void> {
  const { id: entrantId, contestId } = team;
  const leaving = { entrantId, userId: { notIn: members.map(({ id }) => id) } };
  const isLeaving = { memberships: { some: leaving }, submissions: { some: { entrantId, ignored: false } } };
  const author = await transaction.user.findFirst({ where: isLeaving });
  if (author) {
    const way = 'To take them out, first ignore those submissions.';
    throw new Refusal('conflict', `${author.name} has submitted for ${team.name}. ${way}`);
  }
  await transaction.member.deleteMany({ where: { entrantId } });
  await requireNotEntered(transaction, contestId, members);
  await transaction.member.createMany({ data: members.map(({ id }) => ({ contestId, entrantId, userId: id })) });
}

/** What is left out stays. A lone entrant that gets another name or more members becomes a team. */
export async function updateTeam(
  core: Core,
  viewer: Viewer,
  slug: string,
  name: string,
  { members, ...changes }: z.infer<typeof teamChanges>,
): Promise<void> {
  const { manager, contestId } = await findContestToFill(core, viewer, slug);
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, contestId);
    const team = await findEntrant(transaction, contestId, name);
    if (team.virtual) throw new Refusal('conflict', `${team.name} entered virtually, so it cannot be made a team.`);
    if (members) await replaceMembers(transaction, team, await findUsers(transaction, members));
    const { name: newName = team.name } = changes;
    const key = nameKey(newName);
    if (key !== team.nameKey) {
      if (await transaction.entrant.findFirst({ where: { contestId, nameKey: key } })) throw nameTaken(newName);
      await requireNoOutsidersName(transaction, [{ name: newName, members: await membersOf(transaction, team.id) }]);
    }
    await transaction.entrant.update({ where: { id: team.id }, data: { ...changes, nameKey: key } });
    if (newName !== team.name) await recordAction(transaction, manager, 'renamed a team', `${team.name} in ${slug}`);
    await recordAction(transaction, manager, 'edited a team', `${newName} in ${slug}`);
  });
}
