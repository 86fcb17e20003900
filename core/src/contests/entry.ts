import type { Contest, Scope } from '@podium/prisma';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { nameKey } from '../fields.ts';
import type { VisibleProblem } from '../problems/access.ts';
import { found, Refusal } from '../refusal.ts';
import { type Account, isAdmin, requireAdmin, requireUser, type Viewer } from '../viewer.ts';
import { findContest, isEntrant, phaseOf } from './access.ts';
import { lockContest } from './revision.ts';

interface Admission {
  contestId: number | null;
  scope: Scope;
  createdAt: Date;
}

async function enter(db: Database, contest: Contest, user: Account): Promise<void> {
  if (await isEntrant(db, contest.id, user)) return;
  if (contest.entry === 'invited') throw new Refusal('forbidden', 'This contest is for invited entrants.');
  await db.entrant.createMany({ data: { contestId: contest.id, userId: user.id }, skipDuplicates: true });
}

async function requireWaitOver(
  db: Database,
  contest: Contest,
  userId: number,
  problemId: number,
  now: Date,
): Promise<void> {
  if (contest.submitWaitSeconds === 0) return;
  const last = await db.submission.findFirst({
    where: { contestId: contest.id, userId, problemId },
    orderBy: { id: 'desc' },
  });
  const seconds = last ? Math.ceil(contest.submitWaitSeconds - (now.getTime() - last.createdAt.getTime()) / 1000) : 0;
  if (seconds > 0) throw new Refusal('too-many', `You can submit to this problem again in ${seconds} s.`, seconds);
}

/**
 * Decides whether a submission is practice or part of a contest. Submitting enters an open contest. An admin who has
 * not entered is only trying the problem out.
 */
export async function admitSubmission(
  transaction: Database,
  user: Account,
  problem: VisibleProblem,
): Promise<Admission> {
  const practice = { contestId: null, scope: 'all', createdAt: new Date() } as const;
  if (!problem.contest) return practice;
  if (isAdmin(user) && !(await isEntrant(transaction, problem.contest.id, user))) return practice;
  // The caller holds the problem, which `lockContest` waits for, so the contest stays as it is read here.
  const contest = await transaction.contest.findUnique({ where: { id: problem.contest.id } });
  if (!contest) return practice;
  const createdAt = new Date();
  const phase = phaseOf(contest, createdAt);
  if (phase === 'published' || (phase !== 'running' && isAdmin(user))) return practice;
  if (phase === 'upcoming') throw new Refusal('forbidden', 'This contest has not started.');
  if (phase === 'ended')
    throw new Refusal('conflict', 'The contest has ended. Practice opens when its results are published.');
  await enter(transaction, contest, user);
  await requireWaitOver(transaction, contest, user.id, problem.id, createdAt);
  return { contestId: contest.id, scope: contest.rule === 'challenge' ? 'provisional' : 'all', createdAt };
}

export async function joinContest(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const user = requireUser(viewer);
  const contest = await findContest(core.db, slug);
  if (contest.endsAt <= new Date()) throw new Refusal('conflict', 'This contest has ended.');
  await enter(core.db, contest, user);
}

/** Enters existing users: all of them, or none if a name is unknown. */
export async function inviteEntrants(core: Core, viewer: Viewer, slug: string, names: string[]): Promise<void> {
  const admin = requireAdmin(viewer);
  const { id: contestId } = await findContest(core.db, slug);
  const users = await core.db.user.findMany({
    where: { nameKey: { in: names.map(nameKey) } },
    select: { id: true, nameKey: true },
  });
  const known = new Set(users.map((user) => user.nameKey));
  const unknown = names.filter((name) => !known.has(nameKey(name)));
  if (unknown.length > 0) throw new Refusal('invalid', `No user is named ${unknown.slice(0, 10).join(', ')}.`);
  await inTransaction(core.db, async (transaction) => {
    await transaction.entrant.createMany({
      data: users.map(({ id }) => ({ contestId, userId: id })),
      skipDuplicates: true,
    });
    await recordAction(transaction, admin, `invited ${users.length} to a contest`, slug);
  });
}

export async function removeEntrant(core: Core, viewer: Viewer, slug: string, name: string): Promise<void> {
  const admin = requireAdmin(viewer);
  const { id: contestId } = await findContest(core.db, slug);
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, contestId);
    const entrant = await transaction.entrant.findFirst({ where: { contestId, user: { nameKey: nameKey(name) } } });
    const where = { contestId, userId: found(entrant, 'entrant').userId };
    if ((await transaction.submission.count({ where })) > 0) {
      throw new Refusal('conflict', `${name} has already submitted in this contest.`);
    }
    await transaction.entrant.deleteMany({ where });
    await recordAction(transaction, admin, 'removed an entrant', `${name} from ${slug}`);
  });
}

export async function listEntrants(core: Core, viewer: Viewer, slug: string): Promise<string[]> {
  requireAdmin(viewer);
  const { id: contestId } = await findContest(core.db, slug);
  const where = { entries: { some: { contestId } } };
  const users = await core.db.user.findMany({ where, select: { name: true }, orderBy: { nameKey: 'asc' } });
  return users.map(({ name }) => name);
}
