import { blankTestSet, type NamedFile, PROBLEM_KINDS, type ProblemPackage } from '@podium/judge';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { inTransaction, isUniqueViolation } from '../database.ts';
import { slugField, textField } from '../fields.ts';
import { isolationOf } from '../isolation/isolation.ts';
import { Refusal } from '../refusal.ts';
import { blobFolder } from '../settings.ts';
import { findManagedProblem } from '../test-sets/owner.ts';
import { type ProgramFiles, programsInput, warningsOfPrograms, withPrograms } from '../test-sets/programs.ts';
import { limitsInput, rankedBy, rankingInput, saveDraft } from '../test-sets/revise.ts';
import { installedTestlib } from '../test-sets/testlib.ts';
import { archiveLimits, readTests, type UploadOptions } from '../test-sets/upload.ts';
import { type Account, requireOrganiser, type Viewer } from '../viewer.ts';
import { type Arrival, addProblem, describeAgain } from './add.ts';
import { statementField } from './edit.ts';

export const newProblem = z.object({
  slug: slugField,
  title: textField(1, 200),
  source: textField(0, 500).default(''),
  statement: statementField,
  kind: z.enum(PROBLEM_KINDS),
  ...limitsInput.partial().shape,
  ...rankingInput.partial().shape,
  ...programsInput.shape,
});

export interface Added {
  slug: string;
  testSetId: number;
  warnings: string[];
  ignoredFiles: string[];
}

export async function saveProblem(
  core: Core,
  manager: Account,
  action: string,
  problem: ProblemPackage,
  arrival: Arrival,
): Promise<Added> {
  const { slug } = arrival;
  const work = await inTransaction(core.db, async (transaction) => {
    await recordAction(transaction, manager, action, slug);
    return addProblem(transaction, problem, { ...arrival, ownerId: manager.id });
  }).catch((error: unknown) => {
    throw isUniqueViolation(error)
      ? new Refusal('conflict', `There is already a problem named ${slug}. Give this one another slug.`)
      : error;
  });
  await core.queue.send([work]);
  return { slug, testSetId: work.id, warnings: problem.warnings, ignoredFiles: problem.ignored };
}

export function requirePackage(file: NamedFile | undefined): asserts file is NamedFile {
  if (!file) throw new Refusal('invalid', 'No package was sent. Choose a zip, a tar.gz or an XML file.');
}

async function read(core: Core, file: NamedFile | undefined, { binary }: UploadOptions): Promise<ProblemPackage> {
  requirePackage(file);
  const testlib = await installedTestlib(core);
  const options = { name: file.name, testlib, binary, limits: archiveLimits(core) };
  return isolationOf(core).run(file.name, 'readPackage', file.path, blobFolder(core.settings), options);
}

/** A problem from a package of any format. Its tests are published once a worker has prepared them. */
export async function importProblem(
  core: Core,
  viewer: Viewer,
  file: NamedFile | undefined,
  options: UploadOptions & { slug?: string; hidden?: boolean } = {},
): Promise<Added> {
  const manager = requireOrganiser(viewer);
  const problem = await read(core, file, options);
  const arrival = { slug: options.slug ?? problem.slug, hidden: options.hidden, origin: file?.name ?? '' };
  return saveProblem(core, manager, 'imported a problem', problem, arrival);
}

/** A newer package of a problem that exists. Its statement is shown at once, and its tests become a draft. */
export async function reimportProblem(
  core: Core,
  viewer: Viewer,
  slug: string,
  file: NamedFile | undefined,
  options: UploadOptions = {},
): Promise<{ id: number }> {
  const { manager, problem: old } = await findManagedProblem(core.db, viewer, slug);
  const { id, publishedTestSetId } = old;
  const problem = await read(core, file, options);
  const { recipe, warnings, ignored: ignoredFiles } = problem;
  const draft = {
    origin: file?.name ?? '',
    recipe,
    warnings,
    ignoredFiles,
    publishWhenReady: publishedTestSetId === null,
  };
  const saved = await saveDraft(core, manager, id, 'imported a package again', draft);
  await describeAgain(core.db, id, problem);
  return saved;
}

/** A problem from its parts. It is hidden until its owner shows it. */
export async function createProblem(
  core: Core,
  viewer: Viewer,
  input: z.infer<typeof newProblem>,
  tests: NamedFile[],
  programs: ProgramFiles,
  options: UploadOptions = {},
): Promise<Added> {
  const manager = requireOrganiser(viewer);
  const { slug, title, source, statement: text, kind, convention } = input;
  const blank = blankTestSet(kind);
  for (const limit of ['timeMs', 'memoryMiB', 'outputMiB'] as const)
    blank.limits[limit] = input[limit] ?? blank.limits[limit];
  if (kind === 'challenge') {
    if (!programs.checker) throw new Refusal('invalid', 'A challenge needs a checker, to give each output its score.');
    blank.scoring = rankedBy(blank.scoring, input);
  }
  const rules = await withPrograms(core, blank, programs, convention);
  const { origin, recipe, warnings = [], ignoredFiles = [] } = await readTests(core, tests, rules, options);
  const problem = {
    slug,
    title,
    source,
    statement: { format: 'markdown' as const, text, files: {} },
    jointBoard: null,
    recipe,
    warnings: [...warnings, ...(await warningsOfPrograms(core, programs))],
    ignored: ignoredFiles,
  };
  return saveProblem(core, manager, 'created a problem', problem, { slug, hidden: true, origin });
}
