import type { BlobRef } from '../files/blob-store.ts';
import type { Statement } from './statement.ts';
import type { TestCase, TestSet } from './test-set.ts';

/** A test as it arrives. With no input it is still to be generated; with no answer, to be solved. */
export interface RecipeTest extends Omit<TestCase, 'input' | 'answer'> {
  input: BlobRef | null;
  answer: BlobRef | null;
}

/** A test set before any program has run: `prepareTestSet` turns it into a {@link TestSet}. It is stored as JSON. */
export interface Recipe extends Omit<TestSet, 'tests'> {
  tests: RecipeTest[];
  /** The seed of generated tests, if not the default. */
  seed?: string;
  /** Whether given answers are compared with the reference solver's. */
  checkAnswers?: boolean;
}

/** A problem as read from a package of any format. */
export interface ProblemPackage {
  /** The slug that the package suggests. */
  slug: string;
  title: string;
  /** Where the problem comes from, such as its contest. */
  source: string;
  statement: Statement;
  /** A leaderboard shared with every problem that names the same slug, ranked by the sum of their scores. */
  jointBoard: { slug: string; title: string } | null;
  recipe: Recipe;
  warnings: string[];
}
