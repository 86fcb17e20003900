/** A row of a board as readers are given it. */
import { Exact } from '@podium/judge';
import { z } from 'zod';
import { scoreField } from '../fields.ts';
import type { Leaderboard } from './leaderboard.ts';
import type { Row } from './ranking.ts';
import type { Objective } from './ratio.ts';
import { tallyOf } from './tally.ts';

const MEDALS = ['gold', 'silver', 'bronze'] as const;

export const cellView = z.object({
  score: scoreField.nullable(),
  tries: z.number().optional(),
  solvedMinute: z.number().optional(),
  pending: z.number().optional(),
  first: z.literal(true).optional().describe('It was the first to solve the problem, with full marks.'),
});

export const rowView = z.object({
  rank: z.number().describe('Within the filter, if there is one. A contest may let equal entrants share it.'),
  overallRank: z.number().optional().describe('On a filtered board, the rank on the whole one.'),
  medal: z.enum(MEDALS).optional().describe('For ranks 1 to 3, unless the row has earned nothing.'),
  user: z.string().describe("The entrant's name."),
  team: z.literal(true).optional().describe("The name is a team's, not a user's."),
  virtual: z.literal(true).optional().describe('It sits the contest after the end. Only its own member sees the row.'),
  affiliation: z.string().optional(),
  division: z.string().optional(),
  score: scoreField,
  submissionId: z.number().nullable().describe("On one problem's board, the submission that is ranked."),
  penaltyMinutes: z.number().optional(),
  cells: z.array(cellView).describe('One for each of `columns`.'),
});

export type LeaderboardRow = z.infer<typeof rowView>;

function medalOf({ rank, score }: Row, objective: Objective): LeaderboardRow['medal'] {
  if (rank > MEDALS.length || (objective === 'max' && new Exact(score).isZero())) return undefined;
  return MEDALS[rank - 1];
}

export function presentRows(leaderboard: Leaderboard, rows: Row[]): LeaderboardRow[] {
  const { heading, single, whole, contest } = leaderboard;
  const firsts = tallyOf(leaderboard).map(({ first }) => first);
  return rows.map((row) => {
    const { entrantId, rank, user, score, submissionId, cells, penaltyMinutes } = row;
    const entrant = contest?.roster.entries.get(entrantId);
    return {
      rank,
      overallRank: whole?.rowOf(entrantId)?.rank,
      medal: entrant?.virtual ? undefined : medalOf(row, heading.objective),
      user,
      team: entrant?.team || undefined,
      virtual: entrant?.virtual || undefined,
      affiliation: entrant?.affiliation ?? undefined,
      division: entrant?.division ?? undefined,
      score,
      submissionId: single ? submissionId : null,
      penaltyMinutes,
      cells: cells.map((cell, at) => (firsts[at] === entrantId ? { ...cell, first: true } : cell)),
    };
  });
}
