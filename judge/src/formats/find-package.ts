import { posix } from 'node:path';
import { type FileTree, joinPath } from '../archive/file-tree.ts';
import { listSome } from '../archive/names.ts';
import { InputError } from '../model/errors.ts';
import { cms } from './cms/read.ts';
import { hydro } from './hydro/read.ts';
import { icpc } from './icpc/read.ts';
import { polygon } from './polygon/read.ts';
import type { PackageFormat } from './source.ts';
import { adviseRenaming } from './unused/misnamed.ts';

/** ICPC comes last, because Hydro has a problem.yaml too, and any package may have a podium.yaml. */
const FORMATS: PackageFormat[] = [polygon, cms, hydro, icpc];

export interface FoundPackage {
  tree: FileTree;
  name: string;
  /** Its folder in the archive. */
  root: string;
  format: PackageFormat;
}

function formatOf(tree: FileTree): PackageFormat | undefined {
  return FORMATS.find((format) => format.recognises(tree));
}

/** Looks through the folders that archivers wrap round a package. */
export function findPackage(tree: FileTree, name: string, root = ''): FoundPackage {
  const format = formatOf(tree);
  if (format) return { tree, name, root, format };
  const folders = tree.children('').filter((path) => tree.hasFolder(path));
  const packages = folders.filter((folder) => formatOf(tree.subtree(folder)));
  if (packages.length > 1) {
    throw new InputError(`This holds ${packages.length} problems (${listSome(packages)}). Import them one at a time.`);
  }
  const inner = packages[0] ?? (folders.length === 1 ? folders[0] : undefined);
  if (inner !== undefined) return findPackage(tree.subtree(inner), posix.basename(inner), joinPath(root, inner));
  throw new InputError(
    'This is not a problem package: it has no problem.yaml (ICPC), problem.xml (Polygon), testdata/ or config.yaml ' +
      '(Hydro) or task.yaml (CMS). Tests alone are uploaded to a problem that exists.' +
      adviseRenaming(tree, FORMATS),
  );
}
