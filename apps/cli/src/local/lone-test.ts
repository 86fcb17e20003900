import type { BlobRef, Recipe, TestCase, TestSet } from '@podium/judge';

/** The problem's rules with one test of the user's, which is checked as the first secret test would be. */
export function withLoneTest(recipe: Recipe, input: BlobRef, answer: BlobRef): TestSet {
  const { points, checkerArgs } = recipe.tests.find(({ role }) => role !== 'sample') ?? recipe.tests[0];
  const test: TestCase = { name: 'input', role: 'open', input, answer, points, checkerArgs };
  return { ...recipe, tests: [test], root: { ...recipe.root, members: [test.name], requires: [] } };
}
