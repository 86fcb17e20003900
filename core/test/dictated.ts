import { type Evaluation, readBlob, summarise, type TestResult } from '@podium/judge';
import {
  type Account,
  type AttemptWork,
  type Core,
  finishAttempt,
  inScope,
  loadWork,
  submit,
  takeClaim,
} from '../src/index.ts';

/** Each secret test's score, or null for a wrong answer; or the verdict of a source that ran no test. */
export type Dictation = (string | number | null)[] | 'CE' | 'JE';

export function evaluationOf({ testSet, scope }: AttemptWork, dictation: Dictation): Evaluation {
  if (typeof dictation === 'string')
    return { verdict: dictation, score: null, groups: [], compileMessage: '', tests: [] };
  const secret = testSet.tests.filter(({ role }) => role !== 'sample');
  const judgedHere = inScope(testSet, scope);
  const tests = testSet.tests.filter(judgedHere).map((test): TestResult => {
    const score = test.role === 'sample' ? 0 : dictation[secret.indexOf(test)];
    const verdict = score === null ? 'WA' : 'AC';
    const message = `seen in ${test.name}`;
    return {
      name: test.name,
      verdict,
      score: score?.toString() ?? null,
      timeMs: 1,
      memoryKiB: 1,
      message,
      juryMessage: 'jury',
    };
  });
  return { ...summarise(testSet, tests, judgedHere), compileMessage: '', tests };
}

/** Claims and finishes an attempt as a worker would, but with results that the test dictates. */
export async function dictate(core: Core, attemptId: number, decide: (work: AttemptWork) => Dictation): Promise<void> {
  const job = { kind: 'Attempt', id: attemptId } as const;
  const work = (await loadWork(core, job)) as AttemptWork;
  const claim = await takeClaim(core, job);
  if (!claim) throw new Error(`Attempt ${attemptId} is not waiting.`);
  await finishAttempt(core, claim, evaluationOf(work, decide(work)));
}

/** A submission whose source is the results that it is to get, still unjudged. */
export async function submitDictated(core: Core, user: Account, slug: string, dictation: Dictation): Promise<number> {
  return (await submit(core, user, slug, { language: 'python', source: JSON.stringify(dictation) })).id;
}

/** Finishes every waiting attempt of a {@link submitDictated} submission. */
export async function judgeDictated(core: Core): Promise<void> {
  const waiting = await core.db.attempt.findMany({
    where: { status: 'queued', submissionId: { not: null } },
    include: { submission: true },
    orderBy: { id: 'asc' },
  });
  for (const { id, submission } of waiting) {
    const source = await readBlob(core.blobs, submission?.source as never);
    await dictate(core, id, () => JSON.parse(source.toString()));
  }
}
