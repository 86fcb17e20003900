import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { type Jury, languageOfFile, type NamedFile, type Program, type Recipe, usualScale } from '@podium/judge';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { isolationOf } from '../isolation/isolation.ts';
import { Refusal } from '../refusal.ts';
import { installedTestlib, TESTLIB } from './testlib.ts';

export const PROGRAM_ROLES = ['checker', 'validator', 'reference', 'visualiser'] as const;

/** Each is one source file. */
export type ProgramFiles = Partial<Record<(typeof PROGRAM_ROLES)[number], NamedFile>>;

export const programsInput = z.object({
  convention: z
    .enum(['podium', 'kattis', 'testlib', 'cms'])
    .default('podium')
    .describe('How the checker is called. `podium` is for one written with the kit.'),
});

type Convention = z.infer<typeof programsInput>['convention'];

async function readProgram(core: Core, { name, path }: NamedFile): Promise<{ program: Program; usesTestlib: boolean }> {
  const main = basename(name).replace(/[^\w.+-]/g, '_');
  const language = languageOfFile(main);
  if (!language) throw new Refusal('invalid', `The language of "${name}" cannot be told from its name.`);
  const program = { language, main, files: { [main]: await core.blobs.put(createReadStream(path)) } };
  const usesTestlib = await isolationOf(core).run(name, 'searchSource', path, /#\s*include\s*["<]testlib\.h/);
  if (!usesTestlib) return { program, usesTestlib };
  const testlib = await installedTestlib(core);
  if (!testlib)
    throw new Refusal('invalid', `${name} needs ${TESTLIB}. Install it once, on the admin's problems page.`);
  return { program: { ...program, files: { ...program.files, [TESTLIB]: testlib } }, usesTestlib };
}

function withReference(jury: Jury, program: Program): Jury {
  const name = `accepted/${program.main}`;
  const others = jury.solutions.filter((solution) => solution.name !== name);
  const solution = { name, program, expected: 'accepted', permitted: ['AC' as const], required: [] };
  return { ...jury, reference: name, solutions: [solution, ...others] };
}

/** The same rules, with the given programs in place of the present ones. */
export async function withPrograms<Rules extends Recipe>(
  core: Core,
  rules: Rules,
  files: ProgramFiles,
  convention: Convention,
): Promise<Rules> {
  let { checker, jury } = rules;
  if (files.checker) {
    if (checker.kind === 'interactive')
      throw new Refusal('invalid', "An interactive problem's interactor comes with its package.");
    const { program, usesTestlib } = await readProgram(core, files.checker);
    if (usesTestlib && convention === 'podium')
      throw new Refusal('invalid', `${program.main} uses testlib, so choose that convention.`);
    if (convention === 'podium' && !['typescript', 'javascript'].includes(program.language)) {
      throw new Refusal('invalid', `${program.main} cannot use the kit, which is TypeScript. Choose its convention.`);
    }
    const scale = rules.scoring.kind === 'challenge' ? 'raw' : (usualScale(convention) ?? 'raw');
    checker = { kind: 'programs', checkers: [{ program, convention, scale }] };
  }
  if (files.validator) {
    const { program, usesTestlib } = await readProgram(core, files.validator);
    jury = { ...jury, validators: [{ program, convention: usesTestlib ? 'testlib' : 'kattis' }] };
  }
  if (files.reference) jury = withReference(jury, (await readProgram(core, files.reference)).program);
  if (files.visualiser) jury = { ...jury, visualiser: (await readProgram(core, files.visualiser)).program };
  return { ...rules, checker, jury };
}

/** Names each program whose encoding has to be guessed. */
export async function warningsOfPrograms(core: Core, files: ProgramFiles): Promise<string[]> {
  const warnings = Object.values(files).map((file) => isolationOf(core).run(file.name, 'programWarnings', file));
  return (await Promise.all(warnings)).flat();
}
