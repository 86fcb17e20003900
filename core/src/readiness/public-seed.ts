import { DEFAULT_SEED, type Recipe, type TestSet } from '@podium/judge';
import type { Core } from '../core.ts';
import { isPublicTest, loadDefinition } from '../test-sets/definition.ts';
import { recipeOf } from '../test-sets/stored.ts';

function wasGenerated({ tests }: Recipe): Set<string> {
  return new Set(tests.filter(({ input, command }) => !input && !command).map(({ name }) => name));
}

/**
 * A prepared set does not keep its seed, and an edited one only inherits its inputs. So this goes through the problem's
 * sets for the inputs that the default seed made. One that a private seed made as well does not depend on the seed.
 */
async function inputsOfDefaultSeed(core: Core, problemId: number): Promise<Set<string>> {
  const where = { problemId, status: 'done', error: null } as const;
  const [ofDefault, ofPrivate] = [new Set<string>(), new Set<string>()];
  for (const { id } of await core.db.testSet.findMany({ where, select: { id: true } })) {
    const recipe = await recipeOf(core, id);
    const generated = wasGenerated(recipe);
    if (generated.size === 0) continue;
    const inputs = (recipe.seed ?? DEFAULT_SEED) === DEFAULT_SEED ? ofDefault : ofPrivate;
    for (const { name, input } of (await loadDefinition(core, id)).tests)
      if (generated.has(name)) inputs.add(input.sha256);
  }
  return ofDefault.difference(ofPrivate);
}

/** How many of the set's hidden tests anyone could make from its package. */
export async function countFromPublicSeed(core: Core, problemId: number, { jury, tests }: TestSet): Promise<number> {
  const pins = new Map(jury.generator?.plan.map(({ name, sha256 }) => [name, sha256]));
  const hidden = tests.filter((test) => pins.has(test.name) && !isPublicTest(test));
  if (hidden.length === 0) return 0;
  const known = await inputsOfDefaultSeed(core, problemId);
  return hidden.filter(({ name, input }) => pins.get(name) === input.sha256 || known.has(input.sha256)).length;
}
