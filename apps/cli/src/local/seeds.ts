import { InputError, type Recipe, type RecipeTest } from '@podium/judge';
import { InvalidArgumentError } from 'commander';

const MAX_SEEDS = 20_000;

/** `1-200`, `7`, or a list of such. */
export function parseSeeds(text: string): number[] {
  const seeds = new Set<number>();
  for (const part of text.split(',')) {
    const [, first, last = first] = /^\s*(\d{1,9})(?:-(\d{1,9}))?\s*$/.exec(part) ?? [];
    if (!first || Number(last) < Number(first))
      throw new InvalidArgumentError('Give seeds such as 1-200, or 3,7,10-20.');
    for (let seed = Number(first); seed <= Number(last); seed++) {
      if (seeds.add(seed).size > MAX_SEEDS) throw new InvalidArgumentError(`Give ${MAX_SEEDS} seeds at most.`);
    }
  }
  return [...seeds].sort((a, b) => a - b);
}

/** One new test for each seed. The seeds take the planned tests' parameters in turn, so any range has the same mix. */
export function recipeOfSeeds(recipe: Recipe, seeds: number[]): Recipe {
  const { generator } = recipe.jury;
  const byName = new Map(recipe.tests.filter(({ role }) => role !== 'sample').map((test) => [test.name, test]));
  const models = (generator?.plan ?? []).flatMap(({ name, args }) => {
    const test = byName.get(name);
    return test ? [{ test, args }] : [];
  });
  if (!generator || models.length === 0)
    throw new InputError('--seeds needs a problem whose tests come from a generator.');
  const planned = seeds.map((seed) => ({
    name: `seed-${seed}`,
    ...models[(seed + models.length - 1) % models.length],
  }));
  const tests = planned.map(({ name, test }): RecipeTest => {
    const points = test.points === '0' ? '1' : test.points;
    return { ...test, name, points, role: 'final', input: null, answer: null, origin: undefined };
  });
  const isMean = recipe.scoring.kind === 'challenge' && recipe.root.aggregate === 'mean';
  const members = tests.map(({ name }) => name);
  return {
    ...recipe,
    tests,
    root: {
      name: 'secret',
      members,
      aggregate: isMean ? 'mean' : 'sum',
      points: null,
      stopOnFailure: false,
      requires: [],
    },
    jury: { ...recipe.jury, generator: { ...generator, plan: planned.map(({ name, args }) => ({ name, args })) } },
    seed: 'local',
  };
}
