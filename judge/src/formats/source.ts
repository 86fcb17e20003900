import type { FileTree } from '../archive/file-tree.ts';
import type { ArchiveLimits } from '../archive/limits.ts';
import type { BlobRef, BlobStore } from '../files/blob-store.ts';
import type { ProblemPackage, Recipe, RecipeTest } from '../model/package.ts';
import type { PodiumSettings } from './podium-yaml.ts';
import type { Unused } from './unused/unused.ts';

/** What a format's reader works from. */
export interface PackageSource {
  tree: FileTree;
  store: BlobStore;
  /** The name of the package's folder or archive. */
  name: string;
  settings: PodiumSettings;
  warnings: string[];
  /** For what the reader knows to have no effect. Files that it never opens, and unknown keys, are found for it. */
  unused: Unused;
  /** The `testlib.h` that the admin installed, if there is one. */
  installedTestlib(): Promise<BlobRef | null>;
}

/** A test whose files are still in the package, at the paths in `origin`, unless the reader has stored them. */
export type FoundTest = Omit<RecipeTest, 'input' | 'answer'> & Partial<Pick<RecipeTest, 'input' | 'answer'>>;

/** A problem whose tests have not been stored yet, so that a refusal comes before any large file is read. */
export interface FoundProblem
  extends Pick<ProblemPackage, 'slug' | 'title' | 'source' | 'statement' | 'tags' | 'editorial'> {
  recipe: Omit<Recipe, 'tests' | 'format'> & { tests: FoundTest[] };
}

/** What a file appears to be. */
export type Look = 'settings' | 'checker' | 'interactor' | 'grader' | 'validator' | 'test';

export interface UnpackOptions {
  limits?: Partial<ArchiveLimits>;
  /** Whether the tests are to be kept byte for byte. */
  binary?: boolean;
}

export interface PackageFormat {
  name: string;
  /** The paths at which it reads settings. The folder `*` is any folder. */
  settingsFiles: string[];
  /** Where it keeps each kind of file, in words that follow "has its checker". */
  places: Partial<Record<Look, string>>;
  /** The paths that serve the making of the package, so that no warning is due whatever they look like. */
  forAuthors: RegExp;
  /** Whether the tree's root is a package of this format. */
  recognises(tree: FileTree): boolean;
  /** For a format that keeps many problems in one file: each of them as a package of its own. */
  split?(tree: FileTree): Promise<{ name: string; tree: FileTree }[]>;
  /** The files as the format's own judge sees them, such as with an inner archive open. They last until `cleanup`. */
  unpack?(tree: FileTree, options: UnpackOptions, cleanup: AsyncDisposableStack): Promise<FileTree>;
  read(source: PackageSource): Promise<FoundProblem>;
}
