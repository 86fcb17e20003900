import type { BlobRef } from '../files/blob-store.ts';
import type { Score } from './score.ts';
import type { Verdict } from './verdict.ts';

export interface TestResult {
  name: string;
  verdict: Verdict;
  /** A challenge's raw score, before any weight, or the points that the test earned. Null if it has none. */
  score: Score | null;
  timeMs: number;
  memoryKiB: number;
  /** For the contestant: the broken rule, or how the program ended. It never quotes a secret answer. */
  message: string;
  /** For admins alone. */
  juryMessage: string;
  /** The start of the output, kept for samples and open tests. */
  output?: BlobRef;
  /** The start and the end of standard error, kept for samples and open tests if there is any. */
  stderr?: BlobRef;
  /** The visualiser's SVG, for samples and open tests. */
  picture?: BlobRef;
}

export interface GroupResult {
  name: string;
  /** Null if the group was skipped. */
  verdict: Verdict | null;
  score: Score | null;
  points: Score | null;
}

export interface Summary {
  /** `AC`, or the verdict of the first failed test. */
  verdict: Verdict;
  /** Null if the submission is not ranked. */
  score: Score | null;
  /** The root's subgroups. */
  groups: GroupResult[];
}

/** One judging of one source on one test set. */
export interface Evaluation extends Summary {
  /** The compiler's words, capped; or why the judge failed before any test. */
  compileMessage: string;
  /** In the set's order. A skipped test has no result. */
  tests: TestResult[];
}

/** Whether the program failed before its output could be checked. */
export function isFailedRun(verdict: Verdict): boolean {
  return ['RE', 'TLE', 'MLE', 'OLE'].includes(verdict);
}

/** The message of a run that failed quotes standard error after its first line. Beside `errors`, it need not. */
export function reasonOf({ verdict, message, errors }: { verdict: Verdict; message: string; errors: string }): string {
  return errors && isFailedRun(verdict) ? message.split('\n')[0] : message;
}
