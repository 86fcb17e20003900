/** The one definition of an entrant's times. No query works out an end: it reads the rows and asks here. */
import type { Contest, Entrant } from '@podium/prisma';

export const MINUTE_MS = 60_000;

export const PHASES = ['upcoming', 'running', 'ended', 'published'] as const;

export type Phase = (typeof PHASES)[number];

export type Times = Pick<Contest, 'startsAt' | 'endsAt'>;

export type Schedule = Times & Pick<Contest, 'windowMinutes'>;

export type OwnTimes = Pick<Entrant, 'startsAt' | 'endsAt' | 'extraMinutes' | 'virtual'>;

export function minutesAfter(time: Date, minutes: number): Date {
  return new Date(time.getTime() + minutes * MINUTE_MS);
}

/** The end of a window that opens at `startsAt`, cut at `latest`. */
export function windowEnd(startsAt: Date, windowMinutes: number | null, latest: Date): Date {
  const end = windowMinutes === null ? latest : minutesAfter(startsAt, windowMinutes);
  return end < latest ? end : latest;
}

/** Whether the contest has a window that the entrant has not opened. Someone who has not entered has not either. */
export function awaitsStart({ windowMinutes }: Pick<Schedule, 'windowMinutes'>, entrant?: OwnTimes | null): boolean {
  return windowMinutes !== null && !entrant?.startsAt;
}

/**
 * An entrant's end is its own, or else its window's, or else the contest's; and then its extra time is added. Until it
 * opens a window, these are the times between which it may.
 */
export function timesOf(contest: Schedule, entrant?: OwnTimes | null): Times {
  const { startsAt = null, endsAt = null, extraMinutes = 0 } = entrant ?? {};
  const usualEnd = startsAt ? windowEnd(startsAt, contest.windowMinutes, contest.endsAt) : contest.endsAt;
  return { startsAt: startsAt ?? contest.startsAt, endsAt: minutesAfter(endsAt ?? usualEnd, extraMinutes) };
}

/** When the contest is over for all. */
export function lastEnd(contest: Schedule, entrants: Iterable<OwnTimes>): Date {
  let last = contest.endsAt;
  for (const entrant of entrants) {
    const { endsAt } = timesOf(contest, entrant);
    if (!entrant.virtual && endsAt > last) last = endsAt;
  }
  return last;
}

/** In an assignment, the time after which the entrant's work is late. */
export function dueOf(
  contest: Schedule & Pick<Contest, 'dueAt'>,
  entrant?: (OwnTimes & Pick<Entrant, 'dueAt'>) | null,
): Date {
  return entrant?.dueAt ?? contest.dueAt ?? timesOf(contest, entrant).endsAt;
}

/** The phase that the contest is in for the entrant; with none, by its own times. */
export function phaseOf(
  contest: Schedule & Pick<Contest, 'publishedAt'>,
  entrant?: OwnTimes | null,
  now: Date = new Date(),
): Phase {
  const { startsAt, endsAt } = timesOf(contest, entrant);
  if (contest.publishedAt) return entrant?.virtual && now < endsAt ? 'running' : 'published';
  if (now < startsAt) return 'upcoming';
  if (now >= endsAt) return 'ended';
  return entrant && awaitsStart(contest, entrant) ? 'upcoming' : 'running';
}

/** Whether the contest keeps its problems to itself: off the problem list, and closed to practice. */
export function holdsProblems({ hidesProblems, publishedAt }: Pick<Contest, 'hidesProblems' | 'publishedAt'>): boolean {
  return hidesProblems && publishedAt === null;
}

/** An assignment has none: a challenge in it is graded on the provisional tests. */
export function hasFinalRun({ rule, groupId }: Pick<Contest, 'rule' | 'groupId'>): boolean {
  return rule === 'challenge' && groupId === null;
}
