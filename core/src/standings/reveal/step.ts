import { z } from 'zod';
import { scoreField } from '../../fields.ts';
import { cellView } from '../rows.ts';

export const stepView = z.object({
  kind: z
    .enum(['turn', 'pass'])
    .describe('`turn` shows one result. `pass` leaves behind a row that has no more to show, and changes nothing.'),
  user: z.string(),
  column: z.number().nullable().describe('The index of the cell that is turned, on a board that has cells.'),
  cell: cellView.nullable(),
  from: z.number().nullable().describe("The row's index before the step. Null if it had no provisional score."),
  to: z.number().nullable().describe('Its index after the step. Null if it has no final score, and leaves the board.'),
  score: scoreField.nullable(),
  penaltyMinutes: z.number().optional(),
  tie: z.number().describe("Neighbours with the same `tie` share a rank. At the start, a row's `tie` is its `rank`."),
});

export type RevealStep = z.infer<typeof stepView>;
