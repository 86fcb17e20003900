/** The two totals between which a challenge's grade runs. */
import { type Score, summarise, toScore } from '@podium/judge';
import type { ContestProblem } from '@podium/prisma';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import { liveScope, lockContest } from '../contests/stored.ts';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { fromDecimal, inTransaction } from '../database.ts';
import { scoreField } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import { type Board, boardOf } from '../standings/board.ts';
import { isBetter } from '../standings/ratio.ts';
import { inScope } from '../test-sets/definition.ts';
import type { Viewer } from '../viewer.ts';
import { baselineOf } from '../workflows/grade-marks.ts';
import { type AssignmentPath, findManagedAssignment } from './access.ts';
import { fullMarksOn, totalOf } from './grade.ts';

const pickedScore = z
  .union([z.string(), z.number()])
  .transform((score) => (typeof score === 'number' ? toScore(score) : score.trim()))
  .refine((score) => /^-?\d{1,40}(\.\d{1,30})?$/.test(score), 'must be a plain decimal, such as 1250.5')
  .nullable()
  .default(null);

export const scaleInput = z.strictObject({
  from: pickedScore.describe("The total that earns nothing. Null for the baseline's."),
  to: pickedScore.describe("The total that earns full marks. Null for the reference solver's."),
});

const endView = z.object({ score: scoreField.nullable(), picked: z.boolean().describe('False for the default.') });

export const scaleView = z.object({
  objective: z.enum(['min', 'max']),
  from: endView,
  to: endView,
  obstacle: z.string().nullable().describe('Why there are no grades for the problem yet.'),
});

export type ScaleView = z.infer<typeof scaleView>;

type Mark = { score: Score; lack?: undefined } | { score: null; lack: string };

/** A solution of the jury's is judged once, on every test. This is its total on those that pupils are judged on. */
async function readMark({ db }: Core, board: Board, role: string, jurySolution: string | null): Promise<Mark> {
  const { testSetId, testSet, scope } = board;
  if (jurySolution === null) return { score: null, lack: `The problem has no ${role}.` };
  const attempts = await db.attempt.findMany({
    where: { testSetId, jurySolution, status: 'done' },
    include: { results: true },
    orderBy: { id: 'desc' },
  });
  if (attempts.length === 0) return { score: null, lack: `The ${role} has not been judged yet.` };
  const results = attempts
    .find(({ verdict }) => verdict !== 'JE')
    ?.results.map(({ position, verdict, score }) => ({
      name: testSet.tests[position].name,
      verdict,
      score: fromDecimal(score),
    }));
  const score = results ? totalOf(summarise(testSet, results, inScope(testSet, scope)), testSet) : null;
  return score === null ? { score, lack: `The ${role} got no score on this site.` } : { score };
}

async function markOr(
  core: Core,
  board: Board,
  picked: Score | null,
  role: string,
  name: string | null,
): Promise<Mark> {
  if (picked !== null) return { score: picked };
  return remember(core, `marks:${board.testSetId}`, `${role} ${board.scope}`, () => readMark(core, board, role, name));
}

function misorder(from: Score | null, to: Score | null, { testSet: { scoring } }: Board): string | null {
  if (from === null || to === null || isBetter(to, from, scoring.objective)) return null;
  const better = scoring.objective === 'min' ? 'lower' : 'higher';
  return `The total for full marks (${to}) must be ${better} than the total for none (${from}).`;
}

async function scaleBetween(core: Core, board: Board, picked: z.infer<typeof scaleInput>): Promise<ScaleView> {
  const { testSet } = board;
  const from = await markOr(core, board, picked.from, 'baseline', baselineOf(testSet));
  const to = await markOr(core, board, picked.to, 'reference solver', testSet.jury.reference);
  return {
    objective: testSet.scoring.objective,
    from: { score: from.score, picked: picked.from !== null },
    to: { score: to.score, picked: picked.to !== null },
    obstacle: [from.lack, to.lack].join(' ').trim() || misorder(from.score, to.score, board),
  };
}

/** Null for a problem that has full marks of its own. */
export async function scaleOf(core: Core, board: Board, part?: ContestProblem): Promise<ScaleView | null> {
  if (fullMarksOn(board) !== null) return null;
  return scaleBetween(core, board, {
    from: fromDecimal(part?.gradeFrom ?? null),
    to: fromDecimal(part?.gradeTo ?? null),
  });
}

export async function setScale(
  core: Core,
  viewer: Viewer,
  path: AssignmentPath & { problem: string },
  picked: z.infer<typeof scaleInput>,
): Promise<void> {
  const { manager, contest } = await findManagedAssignment(core, viewer, path);
  const part = found(
    contest.parts.find(({ slug }) => slug === path.problem),
    'problem',
  );
  const board = await boardOf(core, part, contest, liveScope(contest));
  if (fullMarksOn(board) !== null) throw new Refusal('invalid', `${part.slug} is graded by its points.`);
  const { from, to } = await scaleBetween(core, board, picked);
  const fault = from.picked || to.picked ? misorder(from.score, to.score, board) : null;
  if (fault !== null) throw new Refusal('invalid', fault);
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, contest.id);
    await transaction.contestProblem.updateMany({
      where: { contestId: contest.id, problemId: part.problemId },
      data: { gradeFrom: picked.from, gradeTo: picked.to },
    });
    await recordAction(transaction, manager, 'changed a scale of grades', `${part.slug} in ${contest.slug}`);
  });
}
