import type { Entrant } from '@podium/prisma';
import type { EntrantDetails } from '../accounts/list-fields.ts';
import { listed } from '../accounts/list-layout.ts';
import { withEnding } from '../accounts/list-names.ts';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { among, type Database, inTransaction } from '../database.ts';
import { nameKey } from '../fields.ts';
import { lock } from '../locks.ts';
import { found, Refusal } from '../refusal.ts';
import { type Account, requireUser, type Viewer } from '../viewer.ts';
import { phaseOf } from './phases.ts';
import { entrantOf } from './roster.ts';
import { lockContest } from './stored.ts';
import { findKnownContest, findManagedContest } from './visibility.ts';

export type Person = Pick<Account, 'id' | 'name'>;

export interface NewEntrant extends EntrantDetails {
  name: string;
  members: Person[];
}

/** Returns their ids, in order. One whose name is taken is not added, and has none. No member is in the contest yet. */
export async function addEntrants(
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

/** The users as they are named now, which they stay until the transaction ends. A viewer's name may be a moment old. */
function holdNames(transaction: Database, ids: number[]): Promise<Person[]> {
  return transaction.$queryRaw`SELECT id, name FROM "User" WHERE ${among('id', ids)} ORDER BY id FOR KEY SHARE`;
}

/**
 * Makes the user an entrant of their own, and returns its id. If a team had the name first, the entrant is
 * "name (2)". The caller holds the user's lock, or the contest's.
 */
export async function enter(transaction: Database, contestId: number, { id: userId }: Person): Promise<number> {
  const user = found((await holdNames(transaction, [userId]))[0], 'user');
  for (let number = 1; ; number++) {
    const name = number === 1 ? user.name : withEnding(user.name, ` (${number})`);
    const [id] = await addEntrants(transaction, contestId, [{ name, members: [user] }]);
    if (id !== undefined) return id;
  }
}

/** Makes each user an entrant of their own, unless they are in the contest already. The caller holds its lock. */
export async function enterAlone(transaction: Database, contestId: number, users: Person[]): Promise<void> {
  const members = await transaction.member.findMany({ where: { contestId }, select: { userId: true } });
  const userIds = new Set(users.map(({ id }) => id));
  for (const { userId } of members) userIds.delete(userId);
  const newcomers = await holdNames(transaction, [...userIds]);
  const entrants = newcomers.map((user) => ({ name: user.name, members: [user] }));
  const ids = await addEntrants(transaction, contestId, entrants);
  for (const [index, user] of newcomers.entries()) {
    if (ids[index] === undefined) await enter(transaction, contestId, user);
  }
}

export async function joinContest(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const user = requireUser(viewer);
  const contest = await findKnownContest(core, viewer, slug);
  const { id: contestId, entry } = contest;
  const entrant = await entrantOf(core, user, contestId);
  if (['ended', 'published'].includes(phaseOf(contest, entrant)))
    throw new Refusal('conflict', 'This contest has ended.');
  if (entrant) return;
  if (entry === 'invited') throw new Refusal('forbidden', 'This contest is for invited entrants.');
  await inTransaction(core.db, async (transaction) => {
    await lock(transaction, { contest: contestId, user: user.id }, { shared: 'contest' });
    found(await transaction.contest.findUnique({ where: { id: contestId }, select: { id: true } }), 'contest');
    const entered = await transaction.member.count({ where: { contestId, userId: user.id } });
    if (entered === 0) await enter(transaction, contestId, user);
  });
}

/** A contest that the viewer manages, and whose entrants are not decided by a group. */
export async function findContestToFill(
  core: Core,
  viewer: Viewer,
  slug: string,
): Promise<{ manager: Account; contestId: number }> {
  const { manager, contest } = await findManagedContest(core, viewer, slug);
  if (contest.groupId !== null) throw new Refusal('conflict', "An assignment's entrants are the members of its group.");
  return { manager, contestId: contest.id };
}

/** Each of them once, or a refusal if a name is unknown. */
export async function findUsers(db: Database, names: string[]): Promise<Person[]> {
  const users = await db.user.findMany({
    where: { nameKey: { in: names.map(nameKey) } },
    select: { id: true, name: true, nameKey: true },
  });
  const known = new Set(users.map((user) => user.nameKey));
  const unknown = names.filter((name) => !known.has(nameKey(name)));
  if (unknown.length > 0) throw new Refusal('invalid', `No user is named ${listed(unknown)}.`);
  return users;
}

/** Enters existing users, each alone: all of them, or none if a name is unknown. */
export async function inviteEntrants(core: Core, viewer: Viewer, slug: string, names: string[]): Promise<void> {
  const { manager, contestId } = await findContestToFill(core, viewer, slug);
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, contestId);
    const users = await findUsers(transaction, names);
    await enterAlone(transaction, contestId, users);
    await recordAction(transaction, manager, `invited ${users.length} to a contest`, slug);
  });
}

export async function findEntrant(db: Database, contestId: number, name: string): Promise<Entrant> {
  return found(await db.entrant.findFirst({ where: { contestId, nameKey: nameKey(name) } }), 'entrant');
}

export async function removeEntrant(core: Core, viewer: Viewer, slug: string, name: string): Promise<void> {
  const { manager, contestId } = await findContestToFill(core, viewer, slug);
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, contestId);
    const { id, name: written } = await findEntrant(transaction, contestId, name);
    if ((await transaction.submission.count({ where: { entrantId: id } })) > 0) {
      throw new Refusal(
        'conflict',
        `${name} has already submitted in this contest. To take it off the boards, make it unranked instead.`,
      );
    }
    await transaction.entrant.delete({ where: { id } });
    await recordAction(transaction, manager, 'removed an entrant', `${written} from ${slug}`);
  });
}
