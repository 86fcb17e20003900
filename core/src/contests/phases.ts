import type { Contest, Entrant } from '@podium/prisma';

export const PHASES = ['upcoming', 'running', 'ended', 'published'] as const;

export type Phase = (typeof PHASES)[number];

export type Times = Pick<Contest, 'startsAt' | 'endsAt'>;

export type OwnTimes = Pick<Entrant, 'startsAt' | 'endsAt'>;

/** The entrant's own start and end, where it has them, and otherwise the contest's. */
export function timesOf(contest: Times, entrant?: OwnTimes | null): Times {
  return { startsAt: entrant?.startsAt ?? contest.startsAt, endsAt: entrant?.endsAt ?? contest.endsAt };
}

/** The phase that the contest is in for the entrant; with none, by its own times. */
export function phaseOf(
  contest: Times & Pick<Contest, 'publishedAt'>,
  entrant?: OwnTimes | null,
  now: Date = new Date(),
): Phase {
  if (contest.publishedAt) return 'published';
  const { startsAt, endsAt } = timesOf(contest, entrant);
  if (now < startsAt) return 'upcoming';
  return now < endsAt ? 'running' : 'ended';
}

/** Whether the contest keeps its problems to itself: off the problem list, and closed to practice. */
export function holdsProblems({ hidesProblems, publishedAt }: Pick<Contest, 'hidesProblems' | 'publishedAt'>): boolean {
  return hidesProblems && publishedAt === null;
}
