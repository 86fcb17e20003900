import { readFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import type { FileTree } from '../archive/file-tree.ts';
import { withTextsInUtf8 } from '../archive/legacy-texts.ts';
import type { ArchiveLimits } from '../archive/limits.ts';
import { withFiles } from '../archive/open.ts';
import { TestFiles } from '../archive/test-files.ts';
import type { BlobRef, BlobStore } from '../files/blob-store.ts';
import { InputError, SetupError } from '../model/errors.ts';
import type { ProblemPackage, Recipe } from '../model/package.ts';
import { applyContestLimits, type ContestLimits } from './collections/limits.ts';
import { type FoundPackage, findPackage, withoutArchiveEnding } from './find-package.ts';
import { readStatedHarnesses } from './harness-settings.ts';
import { readMarkdownEditorial } from './hints.ts';
import { icpc } from './icpc/read.ts';
import { describeOddLimits } from './odd-limits.ts';
import { applyPodiumSettings, ICPC_KEYS, PODIUM_YAML, podiumYaml } from './podium-yaml.ts';
import { readSettings } from './settings.ts';
import type { PackageSource } from './source.ts';
import { refuseUnanswerable, storeTests } from './store-tests.ts';
import { inJudgingOrder } from './structure.ts';
import { dropRepeatedTitles } from './translations.ts';
import { listLeftovers, noteLeftovers, noteOutside, watchFiles } from './unused/files.ts';
import { adviseRenaming, checkMisnamed } from './unused/misnamed.ts';
import { notePodiumKeys } from './unused/podium-keys.ts';
import { Unused } from './unused/unused.ts';

const MAX_SLUG_LENGTH = 60;

export interface PackageOptions {
  /** What the archive was called, where `path` is a temporary file. It suggests the slug. */
  name?: string;
  /** The admin's `testlib.h`, for a package that lacks it. */
  testlib?: BlobRef;
  /** The file to read it from, if `testlib` is not given. By default, the one that PODIUM_TESTLIB names. */
  testlibPath?: string;
  /** Keeps the tests byte for byte. */
  binary?: boolean;
  limits?: Partial<ArchiveLimits>;
  /** What the file of its contest says of it. */
  contestLimits?: ContestLimits;
}

/** From the first of the texts that has a Latin letter or a digit. */
export function slugOf(...candidates: string[]): string {
  const slugs = candidates.map((text) =>
    (
      text
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .toLowerCase()
        .slice(0, MAX_SLUG_LENGTH)
        .match(/[a-z0-9]+/g) ?? []
    ).join('-'),
  );
  return slugs.find(Boolean) ?? 'problem';
}

async function installedTestlib(store: BlobStore, path = process.env.PODIUM_TESTLIB): Promise<BlobRef | null> {
  if (!path) return null;
  const content = await readFile(path).catch(() => {
    throw new SetupError(`The testlib.h at ${path} cannot be read.`);
  });
  return store.put(content);
}

/** A problem whose tests are not stored yet, and what was left unused in reading it. */
interface Reading {
  problem: ProblemPackage;
  source: PackageSource;
  /** The paths of the files that it uses. */
  opened: Set<string>;
}

async function readProblem(
  { tree: plain, name, format }: FoundPackage,
  store: BlobStore,
  options: PackageOptions,
): Promise<Reading> {
  const opened = new Set<string>();
  const tree = watchFiles(plain, opened);
  const unused = new Unused();
  const settings = await readSettings({ tree, unused }, PODIUM_YAML, podiumYaml);
  const misplaced = format !== icpc && ICPC_KEYS.find((key) => settings[key] !== undefined);
  if (misplaced)
    throw new InputError(`${PODIUM_YAML}: ${misplaced} is for ICPC packages, and this one is ${format.name}.`);
  const warnings: string[] = [];
  const source: PackageSource = {
    tree,
    store,
    name,
    settings,
    warnings,
    unused,
    installedTestlib: async () => options.testlib ?? installedTestlib(store, options.testlibPath),
  };
  const found = await format.read(source);
  const unstored = inJudgingOrder(found.recipe.tests, found.recipe.root).map((test) => ({
    ...test,
    input: test.input ?? null,
    answer: test.answer ?? null,
  }));
  const problem: ProblemPackage = {
    ...found,
    editorial: found.editorial ?? (await readMarkdownEditorial(source)),
    jointBoard: null,
    recipe: { format: 1, ...found.recipe, tests: unstored },
    warnings,
    ignored: [],
  };
  if (settings.harnesses) problem.recipe.harnesses = await readStatedHarnesses(source, settings.harnesses);
  applyPodiumSettings(problem, settings);
  dropRepeatedTitles(problem.statement, problem.title);
  const { recipe } = problem;
  if (options.contestLimits) applyContestLimits(recipe, options.contestLimits, unused);
  refuseUnanswerable(recipe.tests, recipe.jury);
  if (recipe.timing?.solutions.length === 0) {
    throw new InputError(
      `The package has no time limit, and no accepted solution to derive one from. Put time_limit in ${PODIUM_YAML}.`,
    );
  }
  for (const { origin } of recipe.tests) for (const path of [origin?.input, origin?.answer]) if (path) opened.add(path);
  return { problem, source, opened };
}

async function unpacked(
  found: FoundPackage,
  options: PackageOptions,
  cleanup: AsyncDisposableStack,
): Promise<FoundPackage> {
  const { tree, format } = found;
  if (!format.unpack) return found;
  const { binary } = await readSettings({ tree, unused: new Unused() }, PODIUM_YAML, podiumYaml);
  return {
    ...found,
    tree: await format.unpack(tree, { limits: options.limits, binary: options.binary || binary }, cleanup),
  };
}

/** Reads a package that has been found. The files of `whole` that lie outside it are named as unused. */
export async function readFound(
  packed: FoundPackage,
  store: BlobStore,
  options: PackageOptions,
  whole: FileTree = packed.tree,
): Promise<ProblemPackage> {
  await using cleanup = new AsyncDisposableStack();
  const found = await unpacked(packed, options, cleanup);
  const { tree, format } = found;
  const { problem, source, opened } = await readProblem(found, store, options).catch((error: unknown) => {
    if (error instanceof InputError) error.message += adviseRenaming(tree, [format]);
    throw error;
  });
  const { recipe } = problem;
  const { settings, unused } = source;
  const recipeOf = async (other: FileTree): Promise<Recipe> =>
    (await readProblem({ ...found, tree: other }, store, options)).problem.recipe;
  await checkMisnamed(found, { recipe, opened, unused }, recipeOf);
  notePodiumKeys(source, recipe, opened);
  await noteLeftovers(tree, opened, format, unused);
  const outside = noteOutside(whole, found.root, unused);
  const files = new TestFiles(tree, store, options.binary || (settings.binary ?? false));
  recipe.tests = await storeTests(recipe.tests, files);
  return {
    ...problem,
    slug: slugOf(problem.slug, problem.title),
    warnings: [
      ...new Set([...unused.warnings(), ...describeOddLimits(recipe), ...problem.warnings, ...files.notices()]),
    ],
    ignored: [...unused.listHarmless(), ...listLeftovers(tree, opened), ...outside],
  };
}

/** `readPackage`, for files that are already open. */
export async function readTree(
  whole: FileTree,
  wholeName: string,
  store: BlobStore,
  options: PackageOptions = {},
): Promise<ProblemPackage> {
  return readFound(await findPackage(whole, wholeName), store, options, whole);
}

/** Reads a folder, an archive or a lone file in any of the formats. No program is run: `prepareTestSet` does that. */
export function readPackage(path: string, store: BlobStore, options: PackageOptions = {}): Promise<ProblemPackage> {
  const name = basename(options.name ?? resolve(path));
  const stem = withoutArchiveEnding(name);
  return withFiles([{ name, path }], options.limits, async (tree, warnings) => {
    const problem = await readTree(await withTextsInUtf8(tree, warnings), stem, store, options);
    return { ...problem, warnings: [...problem.warnings, ...warnings] };
  });
}
