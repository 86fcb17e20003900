import { posix } from 'node:path';
import { FileTree, type TreeFile } from '../../archive/file-tree.ts';
import type { Look, PackageFormat } from '../source.ts';
import { looksOf, looksOfSource } from './looks.ts';
import type { Unused } from './unused.ts';

/** A larger file is not opened just to see what it is. */
const MAX_SOURCE_BYTES = 1 << 18;

/** The same files, which add their paths to `opened` as they are read. */
export function watchFiles(tree: FileTree, opened: Set<string>): FileTree {
  const watched = [...tree.files].map(([path, file]): [string, TreeFile] => [
    path,
    {
      ...file,
      open(): AsyncIterable<Uint8Array> {
        opened.add(path);
        return file.open();
      },
    },
  ]);
  return new FileTree(new Map(watched));
}

function withoutEnding(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length);
}

/** Packages often hold a second copy of a program or of its settings, and the binary of a source. */
async function repeatsUsed(tree: FileTree, used: Set<string>, path: string): Promise<boolean> {
  const { size } = tree.file(path);
  const isBinary = /^(\.exe|\.jar)?$/.test(posix.extname(path));
  for (const other of used) {
    if (isBinary && withoutEnding(other) === withoutEnding(path)) return true;
    if (size > MAX_SOURCE_BYTES || tree.file(other).size !== size) continue;
    if ((await tree.bytes(other)).equals(await tree.bytes(path))) return true;
  }
  return false;
}

async function looksOfFile(tree: FileTree, path: string): Promise<Look | null> {
  const isSource = /\.(cc|cpp|cxx)$/i.test(path) && tree.file(path).size <= MAX_SOURCE_BYTES;
  return (isSource && looksOfSource((await tree.bytes(path)).toString('latin1'))) || looksOf(path);
}

function reasonFor(look: Look, { name, places }: PackageFormat): string {
  const place = places[look];
  const subject = look === 'settings' || look === 'test' ? look.replace(/s?$/, 's') : `its ${look}`;
  return place
    ? `a package in the ${name} format has ${subject} ${place}`
    : `Podium runs no ${look} of a ${name} package`;
}

/** Warns of each file that was not used, and that looks as if it was meant to bear on judging. */
export async function noteLeftovers(
  tree: FileTree,
  opened: Set<string>,
  format: PackageFormat,
  unused: Unused,
): Promise<void> {
  const usedByName = new Set([...opened].filter((path) => looksOf(path) !== 'test'));
  for (const path of tree.paths()) {
    if (opened.has(path) || unused.isExplained(path) || format.forAuthors.test(path)) continue;
    const look = await looksOfFile(tree, path);
    if (look === null || (look !== 'test' && (await repeatsUsed(tree, usedByName, path)))) continue;
    unused.file(path, reasonFor(look, format));
  }
}

/** The files of an archive that lie outside the package's folder, `root`. */
export function noteOutside(whole: FileTree, root: string, unused: Unused): string[] {
  if (root === '') return [];
  const inside = new Set(whole.filesIn(root));
  const fromRoot = (path: string): string => '../'.repeat(root.split('/').length) + path;
  for (const path of whole.paths().filter((one) => !inside.has(one) && looksOf(one))) {
    unused.file(fromRoot(path), `the package is the folder ${root}`);
  }
  return listLeftovers(whole, inside).map(fromRoot);
}

/** Every file that was not used. A folder stands for its files where none of them was. */
export function listLeftovers(tree: FileTree, opened: Set<string>, folder = ''): string[] {
  return tree.children(folder).flatMap((path) => {
    if (posix.basename(path).startsWith('.')) return [];
    if (tree.has(path)) return opened.has(path) ? [] : [path];
    const files = tree.filesIn(path);
    return files.length === 1 || files.some((file) => opened.has(file))
      ? listLeftovers(tree, opened, path)
      : [`${path}/`];
  });
}
