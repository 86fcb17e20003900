import { type AttemptWork, type Core, loadWork, takeClaim } from '@podium/core';
import type { Statement } from '@podium/judge';
import { addTinyProblem, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';

/** `sum`, which is exact, and `least`, a challenge whose score is the number printed and whose first test is open. */
export async function addProblems(core: Core): Promise<void> {
  await addTinyProblem(core, 'sum', await tinyTestSet(core, sumTests()), 'Print $a + b$.');
  const tests = sumTests(3).with(1, { input: 'open input\n', role: 'open' });
  await addTinyProblem(core, 'least', await tinyTestSet(core, tests, { kind: 'challenge', objective: 'min' }));
}

export async function setStatement(
  core: Core,
  slug: string,
  statement: Omit<Statement, 'files'>,
  contents: Record<string, string>,
): Promise<void> {
  const stored = Object.entries(contents).map(async ([name, content]) => [name, await core.blobs.put(content)]);
  const files = Object.fromEntries(await Promise.all(stored));
  await core.db.problem.update({ where: { slug }, data: { statement: { ...(statement as object), files } } });
}

/** Takes a submission as a worker would, for a test that reports the results itself, and at its own pace. */
export async function claimSubmission(core: Core, id: number) {
  const attempt = await core.db.attempt.findFirstOrThrow({ where: { submissionId: id } });
  const job = { kind: 'Attempt', id: attempt.id } as const;
  const work = (await loadWork(core, job)) as AttemptWork;
  const claim = await takeClaim(core, job);
  if (!claim) throw new Error(`Submission ${id} is not waiting.`);
  return { claim, work };
}
