import type { Contest } from '@podium/prisma';
import type { Core } from '../core.ts';
import { lastEnd } from './phases.ts';
import { loadRoster } from './roster.ts';

/** When the contest is over for all of its entrants. */
export async function lastEndOf(core: Core, contest: Contest): Promise<Date> {
  return lastEnd(contest, (await loadRoster(core, contest.id)).entries.values());
}
