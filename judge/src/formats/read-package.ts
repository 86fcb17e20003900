import { readFile } from 'node:fs/promises';
import { basename, posix, resolve } from 'node:path';
import type { FileTree } from '../archive/file-tree.ts';
import type { ArchiveLimits } from '../archive/limits.ts';
import { listSome } from '../archive/names.ts';
import { withFiles } from '../archive/open.ts';
import { TestFiles } from '../archive/test-files.ts';
import type { BlobRef, BlobStore } from '../files/blob-store.ts';
import { InputError, SetupError } from '../model/errors.ts';
import type { ProblemPackage } from '../model/package.ts';
import { cms } from './cms/read.ts';
import { hydro } from './hydro/read.ts';
import { icpc } from './icpc/read.ts';
import { applyPodiumSettings, ICPC_KEYS, PODIUM_YAML, podiumYaml } from './podium-yaml.ts';
import { polygon } from './polygon/read.ts';
import { readSettings } from './settings.ts';
import type { PackageFormat, PackageSource } from './source.ts';
import { refuseUnanswerable, storeTests } from './store-tests.ts';
import { inJudgingOrder } from './structure.ts';

/** ICPC comes last, because Hydro has a problem.yaml too, and any package may have a podium.yaml. */
const FORMATS: PackageFormat[] = [polygon, cms, hydro, icpc];

const MAX_SLUG_LENGTH = 60;

export interface PackageOptions {
  /** What the archive was called, where `path` is a temporary file. It suggests the slug. */
  name?: string;
  /** The admin's `testlib.h`, for a package that lacks it. By default, the file that PODIUM_TESTLIB names. */
  testlib?: BlobRef;
  /** Keeps the tests byte for byte. */
  binary?: boolean;
  limits?: Partial<ArchiveLimits>;
}

function slugOf(...candidates: string[]): string {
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

/** Looks through the folders that archivers wrap round a package. */
function findPackage(tree: FileTree, name: string): { tree: FileTree; name: string; format: PackageFormat } {
  const formatOf = (candidate: FileTree): PackageFormat | undefined => FORMATS.find((one) => one.recognises(candidate));
  const format = formatOf(tree);
  if (format) return { tree, name, format };
  const folders = tree.children('').filter((path) => tree.hasFolder(path));
  const packages = folders.filter((folder) => formatOf(tree.subtree(folder)));
  if (packages.length > 1) {
    throw new InputError(`This holds ${packages.length} problems (${listSome(packages)}). Import them one at a time.`);
  }
  const inner = packages[0] ?? (folders.length === 1 ? folders[0] : undefined);
  if (inner !== undefined) return findPackage(tree.subtree(inner), posix.basename(inner));
  throw new InputError(
    'This is not a problem package: it has no problem.yaml (ICPC), problem.xml (Polygon), testdata/ or config.yaml ' +
      '(Hydro) or task.yaml (CMS). Tests alone are uploaded to a problem that exists.',
  );
}

async function installedTestlib(store: BlobStore): Promise<BlobRef | null> {
  const path = process.env.PODIUM_TESTLIB;
  if (!path) return null;
  const content = await readFile(path).catch(() => {
    throw new SetupError(`The testlib.h at ${path} cannot be read.`);
  });
  return store.put(content);
}

/** `readPackage`, for files that are already open. */
export async function readTree(
  whole: FileTree,
  wholeName: string,
  store: BlobStore,
  options: PackageOptions = {},
): Promise<ProblemPackage> {
  const { tree, name, format } = findPackage(whole, wholeName);
  const settings = await readSettings(tree, PODIUM_YAML, podiumYaml);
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
    installedTestlib: async () => options.testlib ?? installedTestlib(store),
  };
  const found = await format.read(source);
  const unstored = inJudgingOrder(found.recipe.tests, found.recipe.root).map((test) => ({
    ...test,
    input: null,
    answer: null,
  }));
  const problem: ProblemPackage = {
    ...found,
    jointBoard: null,
    recipe: { format: 1, ...found.recipe, tests: unstored },
    warnings,
  };
  applyPodiumSettings(problem, settings);
  const { recipe } = problem;
  refuseUnanswerable(recipe.tests, recipe.jury);
  if (recipe.timing?.solutions.length === 0) {
    throw new InputError(
      `The package has no time limit, and no accepted solution to derive one from. Put time_limit in ${PODIUM_YAML}.`,
    );
  }
  const files = new TestFiles(tree, store, options.binary || (settings.binary ?? false));
  recipe.tests = await storeTests(recipe.tests, files);
  return {
    ...problem,
    slug: slugOf(problem.slug, problem.title),
    warnings: [...new Set([...warnings, ...files.notices()])],
  };
}

/** Reads a folder, a zip or a tar.gz in any of the formats. No program is run: `prepareTestSet` does that. */
export function readPackage(path: string, store: BlobStore, options: PackageOptions = {}): Promise<ProblemPackage> {
  const name = basename(options.name ?? resolve(path));
  const stem = name.replace(/\.(zip|kpp|tgz|tar|tar\.gz)$/i, '');
  return withFiles([{ name, path }], options.limits, (tree) => readTree(tree, stem, store, options));
}
