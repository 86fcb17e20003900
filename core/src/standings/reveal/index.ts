/** The steps from the board that entrants last saw to the result. */
import { z } from 'zod';
import type { Leaderboard } from '../leaderboard.ts';
import type { Ranking } from '../ranking.ts';
import { presentRows, rowView } from '../rows.ts';
import { finalise } from './finalise.ts';
import { stepView } from './step.ts';
import { thaw } from './thaw.ts';

export const courseView = z.object({
  start: z.array(rowView).describe('The frozen board, or the provisional one of a challenge.'),
  steps: z.array(stepView).describe('From the last place to the first. Applied to `start`, they give `end`.'),
  end: z.array(rowView).describe('The result, with its medals and first solves.'),
});

export type Course = z.infer<typeof courseView>;

const kept = new WeakMap<Ranking, { sources: unknown[]; course: Course }>();

/** The same object is given until either board changes. None may alter it. */
export function courseBetween(before: Leaderboard, after: Leaderboard): Course {
  const journals = [before.ranking, after.ranking, after.whole, after.contest?.roster].map((one) => one?.journal);
  const sources = journals.flatMap((journal) => [journal, journal?.version]);
  const known = kept.get(after.ranking);
  if (known?.sources.every((source, at) => source === sources[at])) return known.course;
  const course = {
    start: presentRows(before, before.ranking.rows),
    steps: (after.heading.scope === 'final' ? finalise : thaw)(before.ranking, after.ranking),
    end: presentRows(after, after.ranking.rows),
  };
  kept.set(after.ranking, { sources, course });
  return course;
}
