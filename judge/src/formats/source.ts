import type { FileTree } from '../archive/file-tree.ts';
import type { BlobRef, BlobStore } from '../files/blob-store.ts';
import type { ProblemPackage, Recipe, RecipeTest } from '../model/package.ts';
import type { PodiumSettings } from './podium-yaml.ts';

/** What a format's reader works from. */
export interface PackageSource {
  tree: FileTree;
  store: BlobStore;
  /** The name of the package's folder or archive. */
  name: string;
  settings: PodiumSettings;
  warnings: string[];
  /** The `testlib.h` that the admin installed, if there is one. */
  installedTestlib(): Promise<BlobRef | null>;
}

/** A test whose files are still in the package, at the paths in `origin`. */
export type FoundTest = Omit<RecipeTest, 'input' | 'answer'>;

/** A problem whose tests have not been stored yet, so that a refusal comes before any large file is read. */
export interface FoundProblem extends Pick<ProblemPackage, 'slug' | 'title' | 'source' | 'statement'> {
  recipe: Omit<Recipe, 'tests' | 'format'> & { tests: FoundTest[] };
}

export interface PackageFormat {
  name: string;
  /** Whether the tree's root is a package of this format. */
  recognises(tree: FileTree): boolean;
  read(source: PackageSource): Promise<FoundProblem>;
}
