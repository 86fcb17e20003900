import type { Contest } from '@podium/prisma';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import { storable } from '../fields.ts';
import { openTo } from '../problems/access.ts';
import { found, Refusal } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';

export const PHASES = ['upcoming', 'running', 'ended', 'published'] as const;

export type Phase = (typeof PHASES)[number];

export function phaseOf({ startsAt, endsAt, publishedAt }: Contest, now: Date = new Date()): Phase {
  if (publishedAt) return 'published';
  if (now < startsAt) return 'upcoming';
  return now < endsAt ? 'running' : 'ended';
}

/** Anyone may know of a contest: its title, description, rules and times. */
export async function findContest(db: Database, slug: string): Promise<Contest> {
  return found(await db.contest.findUnique({ where: { slug: storable(slug) } }), 'contest');
}

export async function isEntrant(db: Database, contestId: number, viewer: Viewer): Promise<boolean> {
  return viewer !== null && (await db.entrant.count({ where: { contestId, userId: viewer.id } })) > 0;
}

/** Whether the viewer may see its problems and its scoreboard. */
export async function mayLookInside(core: Core, viewer: Viewer, { id }: Contest): Promise<boolean> {
  return (await core.db.contest.count({ where: { id, ...openTo(viewer) } })) > 0;
}

export async function findOpenContest(core: Core, viewer: Viewer, slug: string): Promise<Contest> {
  const contest = await findContest(core.db, slug);
  if (await mayLookInside(core, viewer, contest)) return contest;
  if (phaseOf(contest) === 'upcoming') throw new Refusal('forbidden', 'This contest has not started.');
  throw new Refusal(viewer ? 'forbidden' : 'unauthenticated', 'This contest is for invited entrants.');
}

export interface ContestPart {
  problemId: number;
  slug: string;
  title: string;
  /** The set that decides the contest; null while the problem has none. */
  testSetId: number | null;
}

/** Its problems, in order. */
export async function partsOf(db: Database, contestId: number): Promise<ContestPart[]> {
  const parts = await db.contestProblem.findMany({
    where: { contestId },
    orderBy: { position: 'asc' },
    include: { problem: { select: { slug: true, title: true, publishedTestSetId: true } } },
  });
  return parts.map(({ problemId, testSetId, problem: { slug, title, publishedTestSetId } }) => {
    return { problemId, slug, title, testSetId: testSetId ?? publishedTestSetId };
  });
}
