import type { BlobRef } from '../files/blob-store.ts';
import type { Statement } from './statement.ts';
import type { Program, TestCase, TestSet } from './test-set.ts';

/** One run of a program of the jury's, which makes a test. */
export interface Command {
  program: Program;
  args: string[];
  /** Its standard input. */
  input?: BlobRef;
  /** Put in its working folder, by path. */
  files?: Record<string, BlobRef>;
  /** The file of that folder in which it leaves the test's input. If it leaves none, what it prints is the input. */
  inputFile?: string;
  /** In place of `inputFile`, for a program that prints no input: it must leave one of these, and the first counts. */
  inputFiles?: string[];
  /** The file in which it leaves the answer, which it need not leave. */
  answerFile?: string;
  /** Whether what it prints to standard error is the answer. */
  answerOnErrors?: boolean;
  /** Is run in its place if it fails. */
  retry?: Command;
  /** Reads what this one made, and makes the test from that. */
  next?: Command;
}

/** A test as it arrives. With no input it is still to be generated; with no answer, to be solved. */
export interface RecipeTest extends Omit<TestCase, 'input' | 'answer'> {
  input: BlobRef | null;
  answer: BlobRef | null;
  /** What its files were called where they came from, for messages. */
  origin?: { input: string; answer: string | null };
  /** Makes the input, in place of the jury's generator and with no seed. */
  command?: Command;
  /** Makes the answer, in place of the reference solver. It is run as a solution is. */
  solver?: Program;
}

/** The time limit is the least multiple of `resolutionMs` that is `multiplier` times the slowest of the runs. */
export interface Timing {
  multiplier: number;
  resolutionMs: number;
  /** The names of the jury's solutions to run. */
  solutions: string[];
  /** For those that count only on some tests: globs of these, as in `JurySolution.parts`. */
  tests?: Record<string, string[]>;
}

/** A test set before any program has run: `prepareTestSet` turns it into a {@link TestSet}. It is stored as JSON. */
export interface Recipe extends Omit<TestSet, 'tests'> {
  tests: RecipeTest[];
  /** The seed of generated tests, if not the default. */
  seed?: string;
  /** Whether given answers are compared with the reference solver's. */
  checkAnswers?: boolean;
  /** Present if the time limit is still to be derived; until then `limits.timeMs` is the most that a run may take. */
  timing?: Timing;
}

/** A problem as read from a package of any format. */
export interface ProblemPackage {
  /** The slug that the package suggests. */
  slug: string;
  title: string;
  /** Where the problem comes from, such as its contest. */
  source: string;
  statement: Statement;
  tags?: string[];
  /** How it is solved, in Markdown. */
  editorial?: string;
  /** A leaderboard shared with every problem that names the same slug, ranked by the sum of their scores. */
  jointBoard: { slug: string; title: string } | null;
  recipe: Recipe;
  warnings: string[];
  /** The files and folders that nothing reads, and the keys that could not change a result. */
  ignored: string[];
}
