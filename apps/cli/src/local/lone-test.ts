import { resolve } from 'node:path';
import { type BlobRef, InputError, type Recipe, type RecipeTest, type TestCase, type TestSet } from '@podium/judge';
import { prepared } from './prepared.ts';
import { type Session, warn } from './session.ts';

/** The test whose flags and points apply to an input, and its answer if that input is the test's own. */
export interface Model {
  test: RecipeTest;
  answer: BlobRef | null;
}

function rulesDiffer(tests: RecipeTest[]): boolean {
  return new Set(tests.map(({ points, checkerArgs = [] }) => JSON.stringify([points, checkerArgs]))).size > 1;
}

function secretTests(tests: RecipeTest[]): RecipeTest[] {
  return tests.filter(({ role }) => role !== 'sample');
}

/** A generated test is known by its pin. Those with none are generated, but only if it matters which one this is. */
async function testsWithInput(session: Session, input: BlobRef): Promise<RecipeTest[]> {
  const { tests, jury } = session.problem.recipe;
  const pins = new Map(jury.generator?.plan.map(({ name, sha256 }) => [name, sha256]));
  const hashOf = (test: RecipeTest): string | undefined => test.input?.sha256 ?? pins.get(test.name);
  const mustGenerate = !tests.every(hashOf) && rulesDiffer(secretTests(tests));
  const known: RecipeTest[] = mustGenerate ? (await prepared(session)).tests : tests;
  return known.filter((test) => hashOf(test) === input.sha256);
}

/** Of tests that share an input, the one that the file is named after: `sample/1.in` is `sample/1` rather than `1`. */
function namedBy(path: string, tests: RecipeTest[]): RecipeTest | undefined {
  const named = tests.filter(({ name }) => resolve(path).endsWith(`/${name}.in`));
  return named.sort((a, b) => b.name.length - a.name.length)[0];
}

function guess(tests: RecipeTest[]): RecipeTest {
  const secret = secretTests(tests);
  const [test] = secret.length > 0 ? secret : tests;
  if (rulesDiffer(secret))
    warn([`Tests differ in their points or checker flags. Those of ${test.name} are used; --test chooses another.`]);
  return test;
}

/** The chosen test, or else the one that has this input, or else the first secret one. */
export async function findModel(session: Session, path: string, input: BlobRef, chosen?: string): Promise<Model> {
  const { tests } = session.problem.recipe;
  const owners = await testsWithInput(session, input);
  const test =
    chosen === undefined
      ? (namedBy(path, owners) ?? guess(owners.length > 0 ? owners : tests))
      : tests.find(({ name }) => name === chosen);
  if (!test) throw new InputError(`This problem has no test "${chosen}". Its last one is "${tests.at(-1)?.name}".`);
  const owner = owners.find(({ name }) => name === test.name) ?? owners[0];
  return { test, answer: owner?.answer ?? null };
}

/** The problem's rules with one test of the user's, which is checked as `model` would be. */
export function withLoneTest(recipe: Recipe, model: RecipeTest, input: BlobRef, answer: BlobRef): TestSet {
  const { role, points, checkerArgs } = model;
  const test: TestCase = { name: 'input', role, input, answer, points, checkerArgs };
  return { ...recipe, tests: [test], root: { ...recipe.root, members: [test.name], requires: [] } };
}
