import type { Contest, Entrant } from '@podium/prisma';
import type { z } from 'zod';
import { MINUTE_MS, phaseOf, timesOf } from '../contests/phases.ts';
import { entrantOf, loadRoster } from '../contests/roster.ts';
import { findKnownContest } from '../contests/visibility.ts';
import { keptByKey } from '../copies.ts';
import type { Core } from '../core.ts';
import { boardKey } from '../standings/board.ts';
import type { Leaderboard } from '../standings/leaderboard.ts';
import { openContestLeaderboard, type scoreboardQuery } from '../standings/open-contest.ts';
import type { Viewer } from '../viewer.ts';
import { loadPastTries } from './past-tries.ts';
import { Replay, type Sitting } from './replay.ts';

/** Each holds a whole ranking. */
const CACHED_REPLAYS = 64;

const kept = keptByKey<Replay>(CACHED_REPLAYS);

function sittingOf(contest: Contest, entrant: Entrant, now: Date): Sitting {
  const start = timesOf(contest, entrant).startsAt.getTime();
  const laterByMs = start - contest.startsAt.getTime();
  return {
    entrantId: entrant.id,
    minute: phaseOf(contest, entrant, now) === 'running' ? Math.floor((now.getTime() - start) / MINUTE_MS) : null,
    freezesAt: contest.freezesAt && new Date(contest.freezesAt.getTime() + laterByMs),
  };
}

/**
 * The contest's board; for a virtual entrant, as it would stand had they taken part. So on that board, and on no
 * other, their results count towards the bests.
 */
export async function openViewersLeaderboard(
  core: Core,
  viewer: Viewer,
  slug: string,
  query: z.infer<typeof scoreboardQuery> = {},
): Promise<Leaderboard> {
  const contest = await findKnownContest(core, viewer, slug);
  const entrant = await entrantOf(core, viewer, contest.id);
  if (!entrant?.virtual || query.real) return openContestLeaderboard(core, viewer, slug, query);

  const now = new Date();
  const sitting = sittingOf(contest, entrant, now);
  const { minute, freezesAt } = sitting;
  const scope = minute === null ? query.scope : 'provisional';
  const real = await openContestLeaderboard(core, viewer, slug, { ...query, scope });
  const boards = real.ranking.columns.map(({ board }) => board);
  const pasts = await Promise.all(boards.map((board) => loadPastTries(core, board)));
  const roster = await loadRoster(core, contest.id);
  const { rule } = real.heading;
  const key = `${entrant.id} ${rule} ${boards.map(boardKey)}`;
  const replay = kept(core, key, () => new Replay(real.ranking, rule === 'points'));
  replay.show(pasts, roster, sitting);
  const frozen = replay.hidesResults || (minute !== null && freezesAt !== null && now >= freezesAt);
  const heading = { ...real.heading, frozen, virtual: { minute } };
  // The chart of the leaders and the reference mark belong to the real board.
  return { ...real, heading, ranking: replay.ranking, single: undefined, mark: null };
}
