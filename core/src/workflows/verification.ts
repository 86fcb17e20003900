import { type Evaluation, findBreach, type GroupResult, type TestSet, VERDICTS } from '@podium/judge';
import type { Attempt, TestResult } from '@podium/prisma';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { fromDecimal, fromJson } from '../database.ts';
import { scoreField } from '../fields.ts';
import { installedLanguages } from '../queue/workers.ts';
import { addJuryAttempts } from '../submissions/add-attempts.ts';
import { isPartial } from '../submissions/counted.ts';
import { requireSetManager } from '../test-sets/owner.ts';
import { findPrepared, nameOf } from '../test-sets/stored.ts';
import type { Viewer } from '../viewer.ts';

export const verificationView = z.object({
  ok: z.boolean().nullable().describe('Null until every solution that can run has been judged.'),
  solutions: z.array(
    z.object({
      name: z.string(),
      expected: z.string(),
      state: z.enum(['unjudged', 'queued', 'judging', 'done', 'skipped']),
      verdict: z.enum(VERDICTS).nullable(),
      score: scoreField.nullable(),
      partial: z.boolean().describe('The verdict is AC, but it has less than full marks.'),
      timeMs: z.number().nullable(),
      ok: z.boolean().nullable(),
      message: z.string().describe('Why it is not as expected, or is skipped.'),
    }),
  ),
});

export type VerificationView = z.infer<typeof verificationView>;

async function runnableLanguages(core: Core): Promise<string[]> {
  return ['script', 'binary', ...(await installedLanguages(core)).map(({ id }) => id)];
}

/** Judges each of the jury's solutions that has no result yet, and whose language is installed. */
export async function startVerification(core: Core, viewer: Viewer, id: number): Promise<void> {
  const manager = await requireSetManager(core.db, viewer, id);
  const { set, testSet } = await findPrepared(core, id);
  const languages = await runnableLanguages(core);
  const names = testSet.jury.solutions.flatMap(({ name, program }) =>
    languages.includes(program.language) ? name : [],
  );
  const work = await addJuryAttempts(core.db, id, names, 'rejudge');
  await recordAction(core.db, manager, 'verified a test set', nameOf(set));
  await core.queue.send(work);
}

function evaluationOf(testSet: TestSet, attempt: Attempt & { results: TestResult[] }): Evaluation {
  const tests = attempt.results.map(({ position, verdict, score, timeMs, memoryKiB, message, juryMessage }) => {
    return {
      name: testSet.tests[position].name,
      verdict,
      score: fromDecimal(score),
      timeMs,
      memoryKiB,
      message,
      juryMessage,
    };
  });
  const groups = fromJson<GroupResult[]>(attempt.groups);
  return {
    verdict: attempt.verdict ?? 'JE',
    score: fromDecimal(attempt.score),
    groups,
    compileMessage: attempt.compileMessage,
    tests,
  };
}

/** Holds each of the jury's solutions to what its package expects of it. */
export async function getVerification(core: Core, viewer: Viewer, id: number): Promise<VerificationView> {
  await requireSetManager(core.db, viewer, id);
  const { testSet } = await findPrepared(core, id);
  const languages = await runnableLanguages(core);
  const attempts = await core.db.attempt.findMany({
    where: { testSetId: id, jurySolution: { not: null } },
    include: { results: { orderBy: { position: 'asc' } } },
    orderBy: { id: 'asc' },
  });
  const newest = new Map(attempts.map((attempt) => [attempt.jurySolution, attempt]));
  const solutions = testSet.jury.solutions.map((solution): VerificationView['solutions'][number] => {
    const { name, expected, program } = solution;
    const attempt = newest.get(name);
    const blank = { name, expected, verdict: null, score: null, partial: false, timeMs: null, ok: null, message: '' };
    if (!languages.includes(program.language))
      return { ...blank, state: 'skipped', message: `${program.language} is not installed` };
    if (attempt?.status !== 'done') return { ...blank, state: attempt?.status ?? 'unjudged' };
    const evaluation = evaluationOf(testSet, attempt);
    const breach = findBreach(testSet, solution, evaluation);
    const { verdict, score } = evaluation;
    return {
      name,
      expected,
      state: 'done',
      verdict,
      score,
      partial: isPartial(evaluation, testSet),
      timeMs: attempt.timeMs,
      ok: breach === null,
      message: breach ?? '',
    };
  });
  const settled = solutions.every(({ state }) => state === 'done' || state === 'skipped');
  return { ok: settled ? solutions.every(({ ok }) => ok !== false) : null, solutions };
}
