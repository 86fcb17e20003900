import type { BlobStore } from '../files/blob-store.ts';
import { readBlob } from '../files/directory-store.ts';
import type { Judge, WorkOptions } from '../model/judge.ts';
import type { Summary } from '../model/result.ts';
import { Exact } from '../model/score.ts';
import type { Grading, Group, TestCase, TestSet } from '../model/test-set.ts';
import type { Verdict } from '../model/verdict.ts';
import type { Grade, Outcome, ScoredResult } from './outcomes.ts';
import { summarise } from './summarise.ts';
import { parseScore } from './test-score.ts';

const CODES: Partial<Record<Verdict, string>> = { AC: 'AC', WA: 'WA', OLE: 'WA', TLE: 'TLE', RE: 'RTE', MLE: 'RTE' };
const VERDICTS_OF_CODES: Record<string, Verdict> = { AC: 'AC', WA: 'WA', TLE: 'TLE', RTE: 'RE' };
const FAULT: Grade = { verdict: 'JE', score: new Exact(0) };

export interface GradingRequest extends WorkOptions {
  testSet: TestSet;
  results: ScoredResult[];
  only?: (test: TestCase) => boolean;
}

/** The grade, or why there is none. */
async function runGrader(
  { program, args }: NonNullable<Grading['grader']>,
  members: Outcome[],
  { testSet, priority, signal }: GradingRequest,
  judge: Pick<Judge, 'run'>,
  store: BlobStore,
): Promise<Grade | string> {
  const lines = members.flatMap(({ verdict, score }) => (verdict ? `${CODES[verdict]} ${score.toFixed()}\n` : []));
  const limits = { timeMs: testSet.limits.juryTimeMs, memoryMiB: testSet.limits.juryMemoryMiB, outputMiB: 1 };
  const input = await store.put(lines.join(''));
  const run = await judge.run({ program, args, input, jury: true, limits, priority, signal });
  if (run.verdict !== 'AC') return `The grader failed: ${run.message}`;
  const said = (await readBlob(store, run.output)).toString();
  const [, code, number = ''] = /^\s*(AC|WA|TLE|RTE)\s+(\S+)\s*$/.exec(said) ?? [];
  const score = parseScore(number);
  if (typeof score === 'string')
    return `The grader printed ${JSON.stringify(said.slice(0, 80))}, not a verdict and a score.`;
  return { verdict: VERDICTS_OF_CODES[code], score };
}

/**
 * `summarise`, with the package's own grader run for each group that names one. A grader's input may hang on an earlier
 * grade, so each pass finds the first group that is still to be graded. `fault` is empty unless a grader broke.
 */
export async function summariseWithGraders(
  request: GradingRequest,
  judge: Pick<Judge, 'run'>,
  store: BlobStore,
): Promise<Summary & { fault: string }> {
  const grades = new Map<string, Grade>();
  let fault = '';
  for (;;) {
    const waiting: [Group, Outcome[]][] = [];
    const summary = summarise(request.testSet, request.results, request.only, (group, members) => {
      const grade = members.some(({ verdict }) => verdict === 'JE') ? FAULT : grades.get(group.name);
      if (!grade) waiting.push([group, members]);
      return grade ?? FAULT;
    });
    const [group, members] = waiting[0] ?? [];
    if (!group?.grading?.grader || !members) return { ...summary, fault };
    const grade = await runGrader(group.grading.grader, members, request, judge, store);
    if (typeof grade === 'string') fault ||= grade;
    grades.set(group.name, typeof grade === 'string' ? FAULT : grade);
  }
}
