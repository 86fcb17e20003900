/** Which contests the API has for a viewer, and their times. */
import { loadCatalogue } from '../contests/catalogue.ts';
import { lastEndOf } from '../contests/last-end.ts';
import { hasFinalRun, timesOf } from '../contests/phases.ts';
import { loadRoster } from '../contests/roster.ts';
import type { FullContest } from '../contests/stored.ts';
import { findKnownContest, mayLookInside } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { found } from '../refusal.ts';
import { finalRunProgress, unsettled } from '../submissions/contest-progress.ts';
import { manages, type Viewer } from '../viewer.ts';
import { identifier, MINUTE_MS, relativeTime } from './format.ts';
import type { ClicsObject, ContestState } from './objects.ts';

export function clicsIdOf({ slug }: { slug: string }): string {
  return identifier(slug);
}

export function isScored({ rule }: FullContest): boolean {
  return rule !== 'icpc';
}

/** An assignment's board is for its managers alone, and so is all of it here. */
export async function listContestsFor(core: Core, viewer: Viewer): Promise<FullContest[]> {
  const { contests } = await loadCatalogue(core);
  return [...contests.values()].filter((contest) => contest.groupId === null || manages(viewer, contest));
}

export async function findClicsContest(core: Core, viewer: Viewer, id: string): Promise<FullContest> {
  const contest = (await listContestsFor(core, viewer)).find((one) => clicsIdOf(one) === id);
  return findKnownContest(core, viewer, found(contest, 'contest').slug);
}

/** The tools drop a submission that is later than the duration, so that is the longest that any entrant has. */
async function durationOf(core: Core, viewer: Viewer, contest: FullContest): Promise<number> {
  const roster = (await mayLookInside(core, viewer, contest)) ? await loadRoster(core, contest.id) : undefined;
  const ranked = [...(roster?.entries.values() ?? [])].filter(({ ranked }) => ranked);
  return [null, ...ranked].reduce((longest, entrant) => {
    const { startsAt, endsAt } = timesOf(contest, entrant);
    return Math.max(longest, endsAt.getTime() - startsAt.getTime());
  }, 0);
}

export async function describeContest(core: Core, viewer: Viewer, contest: FullContest): Promise<ClicsObject> {
  const { title, startsAt, freezesAt, penaltyMinutes } = contest;
  const duration = await durationOf(core, viewer, contest);
  return {
    id: clicsIdOf(contest),
    name: title,
    start_time: startsAt.toISOString(),
    duration: relativeTime(duration),
    scoreboard_freeze_duration: freezesAt && relativeTime(startsAt.getTime() + duration - freezesAt.getTime()),
    ...(isScored(contest)
      ? { scoreboard_type: 'score' }
      : { scoreboard_type: 'pass-fail', penalty_time: relativeTime(penaltyMinutes * MINUTE_MS) }),
  };
}

/** When the contest is over for its last entrant, as far as the viewer may know. */
export async function endOf(core: Core, viewer: Viewer, contest: FullContest): Promise<Date> {
  return (await mayLookInside(core, viewer, contest)) ? lastEndOf(core, contest) : contest.endsAt;
}

/** Whether nothing is left to judge before the results can be published. */
export async function isAllJudged(core: Core, contest: FullContest): Promise<boolean> {
  const isSwitching = contest.parts.some(({ testSetId, publishedTestSetId }) => testSetId !== publishedTestSetId);
  if (isSwitching || (await unsettled(core.db, contest)) !== null) return false;
  if (!hasFinalRun(contest)) return true;
  const { total, done } = await finalRunProgress(core.db, contest.id);
  return contest.finalRunAt !== null && done === total;
}

function justAfter(time: Date): string {
  return new Date(time.getTime() + 1).toISOString();
}

/** With `finalized`, the results are final although they have not been published, which is when a resolver is used. */
export function stateOf(
  { startsAt, freezesAt, publishedAt }: FullContest,
  end: Date,
  finalized: boolean,
): ContestState {
  const now = new Date();
  const ifPast = (time: Date | null): string | null => (time && time <= now ? time.toISOString() : null);
  const published = publishedAt?.toISOString() ?? null;
  return {
    started: ifPast(startsAt),
    frozen: ifPast(freezesAt),
    ended: ifPast(end),
    thawed: freezesAt && published,
    finalized: published ?? (finalized ? justAfter(end) : null),
    end_of_updates: publishedAt && justAfter(publishedAt),
  };
}
