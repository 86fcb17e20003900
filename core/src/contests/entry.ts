import type { Entrant } from '@podium/prisma';
import { z } from 'zod';
import { nameField } from '../accounts/fields.ts';
import { entrantDetails, MAX_MEMBERS } from '../accounts/list-fields.ts';
import { withEnding } from '../accounts/list-names.ts';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { nameKey } from '../fields.ts';
import { lock } from '../locks.ts';
import { found, Refusal } from '../refusal.ts';
import { type Account, requireUser, type Viewer } from '../viewer.ts';
import { entrantOf } from './roster.ts';
import { lockContest } from './stored.ts';
import { findKnownContest, findManagedContest } from './visibility.ts';

const LISTED_NAMES = 10;

export { entrantDetails };

export const teamInput = z.object({
  name: nameField,
  members: z.array(z.string()).min(1, 'must name at least one user').max(MAX_MEMBERS),
  ...entrantDetails.shape,
});

type Person = Pick<Account, 'id' | 'name'>;

export interface NewEntrant extends z.infer<typeof entrantDetails> {
  name: string;
  members: Person[];
}

/** Returns their ids, in order. One whose name is taken is not added, and has none. No member is in the contest yet. */
async function addEntrants(
  transaction: Database,
  contestId: number,
  entrants: NewEntrant[],
): Promise<(number | undefined)[]> {
  const data = entrants.map(({ name, affiliation, division }) => ({
    contestId,
    name,
    nameKey: nameKey(name),
    affiliation,
    division,
  }));
  const added = await transaction.entrant.createManyAndReturn({ data, skipDuplicates: true });
  const idOf = new Map(added.map(({ id, nameKey }) => [nameKey, id]));
  const ids = data.map(({ nameKey }) => idOf.get(nameKey));
  await transaction.member.createMany({
    data: ids.flatMap((entrantId, index) =>
      entrantId === undefined ? [] : entrants[index].members.map(({ id }) => ({ contestId, userId: id, entrantId })),
    ),
  });
  return ids;
}

/**
 * Makes the user an entrant of their own, and returns its id. If a team had the name first, the entrant is
 * "name (2)". The caller holds the user's lock, or the contest's.
 */
export async function enter(transaction: Database, contestId: number, user: Person): Promise<number> {
  for (let number = 1; ; number++) {
    const name = number === 1 ? user.name : withEnding(user.name, ` (${number})`);
    const [id] = await addEntrants(transaction, contestId, [{ name, members: [user] }]);
    if (id !== undefined) return id;
  }
}

/** Makes each user an entrant of their own, unless they are in the contest already. The caller holds its lock. */
export async function enterAlone(transaction: Database, contestId: number, users: Person[]): Promise<void> {
  const members = await transaction.member.findMany({ where: { contestId }, select: { userId: true } });
  const byId = new Map(users.map((user) => [user.id, user]));
  for (const { userId } of members) byId.delete(userId);
  const newcomers = [...byId.values()];
  const entrants = newcomers.map((user) => ({ name: user.name, members: [user] }));
  const ids = await addEntrants(transaction, contestId, entrants);
  for (const [index, user] of newcomers.entries()) {
    if (ids[index] === undefined) await enter(transaction, contestId, user);
  }
}

export async function joinContest(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const user = requireUser(viewer);
  const { id: contestId, endsAt, entry } = await findKnownContest(core, viewer, slug);
  const entrant = await entrantOf(core, user, contestId);
  if ((entrant?.endsAt ?? endsAt) <= new Date()) throw new Refusal('conflict', 'This contest has ended.');
  if (entrant) return;
  if (entry === 'invited') throw new Refusal('forbidden', 'This contest is for invited entrants.');
  await inTransaction(core.db, async (transaction) => {
    await lock(transaction, { contest: contestId, user: user.id }, { shared: 'contest' });
    found(await transaction.contest.findUnique({ where: { id: contestId }, select: { id: true } }), 'contest');
    const entered = await transaction.member.count({ where: { contestId, userId: user.id } });
    if (entered === 0) await enter(transaction, contestId, user);
  });
}

/** Each of them once, or a refusal if a name is unknown. */
async function findUsers(db: Database, contestId: number, names: string[]): Promise<(Person & { entered: boolean })[]> {
  const users = await db.user.findMany({
    where: { nameKey: { in: names.map(nameKey) } },
    select: { id: true, name: true, nameKey: true, memberships: { where: { contestId } } },
  });
  const known = new Set(users.map((user) => user.nameKey));
  const unknown = names.filter((name) => !known.has(nameKey(name)));
  if (unknown.length > 0)
    throw new Refusal('invalid', `No user is named ${unknown.slice(0, LISTED_NAMES).join(', ')}.`);
  return users.map(({ id, name, memberships }) => ({ id, name, entered: memberships.length > 0 }));
}

/** Enters existing users, each alone: all of them, or none if a name is unknown. */
export async function inviteEntrants(core: Core, viewer: Viewer, slug: string, names: string[]): Promise<void> {
  const {
    manager,
    contest: { id },
  } = await findManagedContest(core, viewer, slug);
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, id);
    const users = await findUsers(transaction, id, names);
    await enterAlone(transaction, id, users);
    await recordAction(transaction, manager, `invited ${users.length} to a contest`, slug);
  });
}

/** Enters existing users as one entrant. */
export async function addTeam(
  core: Core,
  viewer: Viewer,
  slug: string,
  team: z.infer<typeof teamInput>,
): Promise<void> {
  const {
    manager,
    contest: { id },
  } = await findManagedContest(core, viewer, slug);
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, id);
    const members = await findUsers(transaction, id, team.members);
    const entered = members.find(({ entered }) => entered);
    if (entered) throw new Refusal('conflict', `${entered.name} has already entered this contest.`);
    // That user could not then enter alone.
    const outsider = { nameKey: nameKey(team.name), id: { notIn: members.map((member) => member.id) } };
    if (await transaction.user.findFirst({ where: outsider })) {
      throw new Refusal('conflict', `${team.name} is the name of a user who is not in the team.`);
    }
    const [added] = await addEntrants(transaction, id, [{ ...team, members }]);
    if (added === undefined) throw new Refusal('conflict', `This contest already has an entrant named ${team.name}.`);
    await recordAction(transaction, manager, 'added a team', `${team.name} to ${slug}`);
  });
}

export async function findEntrant(db: Database, contestId: number, name: string): Promise<Entrant> {
  return found(await db.entrant.findFirst({ where: { contestId, nameKey: nameKey(name) } }), 'entrant');
}

export async function removeEntrant(core: Core, viewer: Viewer, slug: string, name: string): Promise<void> {
  const {
    manager,
    contest: { id: contestId },
  } = await findManagedContest(core, viewer, slug);
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, contestId);
    const { id } = await findEntrant(transaction, contestId, name);
    if ((await transaction.submission.count({ where: { entrantId: id } })) > 0) {
      throw new Refusal(
        'conflict',
        `${name} has already submitted in this contest. To take it off the boards, make it unranked instead.`,
      );
    }
    await transaction.entrant.delete({ where: { id } });
    await recordAction(transaction, manager, 'removed an entrant', `${name} from ${slug}`);
  });
}

export async function listEntrants(core: Core, viewer: Viewer, slug: string): Promise<string[]> {
  const where = { contestId: (await findManagedContest(core, viewer, slug)).contest.id };
  const entrants = await core.db.entrant.findMany({ where, select: { name: true }, orderBy: { nameKey: 'asc' } });
  return entrants.map(({ name }) => name);
}
