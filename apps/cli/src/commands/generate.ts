import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DEFAULT_SEED, InputError, PINS_FILE, type Recipe, type TestCase } from '@podium/judge';
import type { Command } from 'commander';
import { saveBlob } from '../local/files.ts';
import { prepared } from '../local/prepared.ts';
import { type ProblemOptions, problemCommand, type Session, withSession } from '../local/session.ts';

interface GenerateOptions extends ProblemOptions {
  out?: string;
  seed?: string;
  pins?: string;
}

function recipeFor(
  { timing: _timing, fitTimeLimit: _fitTimeLimit, ...recipe }: Recipe,
  seed: string | undefined,
): Recipe {
  if (seed === undefined) return recipe;
  const planned = new Set(recipe.jury.generator?.plan.map(({ name }) => name));
  if (planned.size === 0) throw new InputError('--seed needs a problem whose tests come from a seeded generator.');
  if (seed.trim() === '') throw new InputError('The seed is empty.');
  const tests = recipe.tests.map((test) =>
    planned.has(test.name) ? { ...test, input: null, answer: null, origin: undefined } : test,
  );
  return { ...recipe, tests, seed };
}

async function writePins(path: string, { jury }: Recipe, tests: TestCase[]): Promise<void> {
  const planned = new Set(jury.generator?.plan.map(({ name }) => name));
  const lines = tests.filter(({ name }) => planned.has(name)).map(({ name, input }) => `${input.sha256}  ${name}.in\n`);
  await writeFile(path, lines.join(''));
  console.error(`Pinned ${lines.length} inputs in ${path}`);
}

async function generate(session: Session, { out, seed, pins }: GenerateOptions): Promise<void> {
  const { problem, store } = session;
  if (out === undefined && pins === undefined) throw new InputError('Say where the tests go, with --out DIR.');
  if (pins && (seed ?? DEFAULT_SEED) !== DEFAULT_SEED)
    throw new InputError('--pins is for the default seed, so leave out --seed.');
  const { tests } = await prepared(session, recipeFor(problem.recipe, seed));
  if (pins !== undefined) await writePins(pins, problem.recipe, tests);
  if (out === undefined) return;
  const secret = tests.filter(({ role }) => role !== 'sample');
  for (const { name, input, answer } of secret) {
    await saveBlob(store, input, join(out, `${name}.in`));
    await saveBlob(store, answer, join(out, `${name}.ans`));
  }
  console.error(`Wrote ${secret.length} tests to ${out}`);
}

export function generateCommand(program: Command): void {
  problemCommand(program, 'generate', 'write the secret tests as NAME.in and NAME.ans')
    .option('--out <dir>', 'the folder to write them to')
    .option('--seed <text>', 'generate them from this seed instead of the default')
    .option('--pins <file>', `write the inputs' SHA-256 sums there, for the package's ${PINS_FILE}`)
    .action((problem: string, options: GenerateOptions) =>
      withSession(problem, options, (session) => generate(session, options)),
    );
}
