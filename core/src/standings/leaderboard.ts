import type { Score } from '@podium/judge';
import { z } from 'zod';
import type { Roster } from '../contests/roster.ts';
import type { Topic } from '../events.ts';
import type { Viewer } from '../viewer.ts';
import type { Ranking } from './ranking.ts';
import type { Column } from './rules/rule.ts';

export const headingView = z.object({
  title: z.string(),
  rule: z.enum(['total', 'relative', 'points', 'sum', 'icpc', 'ioi']),
  objective: z.enum(['min', 'max']).describe('Which way `score` is better.'),
  scope: z.enum(['all', 'provisional', 'final']),
  frozen: z.boolean(),
  keepsBests: z
    .boolean()
    .describe("On one problem's board: outputs are submitted, and each test keeps an entrant's best."),
  columns: z.array(z.object({ slug: z.string(), title: z.string() })).describe('The problems, on a board of several.'),
  virtual: z
    .object({ minute: z.number().nullable() })
    .optional()
    .describe('For a virtual entrant: the minute of the contest that the board shows, or null once it is over.'),
});

/** A whole leaderboard that the viewer may see, ready to be paged, exported or charted. */
export interface Leaderboard {
  heading: z.infer<typeof headingView>;
  ranking: Ranking;
  /** Where it is filtered, the ranking of everyone. */
  whole?: Ranking;
  /** Where it is a contest's. */
  contest?: { slug: string; sharesRanks: boolean; roster: Roster };
  /** Where it is one problem's. */
  single?: Column;
  /** The reference solver's. */
  mark?: Score | null;
  entrantOf(viewer: Viewer): number | undefined;
  /** The events after which it may have changed. */
  topics: Topic[];
}
