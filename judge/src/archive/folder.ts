import { createReadStream } from 'node:fs';
import { readdir, readlink, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative } from 'node:path';
import { type Entry, isLitter } from './entries.ts';
import { joinPath, type TreeFile } from './file-tree.ts';
import type { Allowance } from './limits.ts';

export async function fileOnDisk(path: string, allowance: Allowance): Promise<TreeFile> {
  const { size } = await stat(path);
  allowance.countEntry(size);
  return { size, open: () => createReadStream(path) };
}

export async function readFolder(path: string, allowance: Allowance): Promise<Entry[]> {
  const root = await realpath(path);
  const entries: Entry[] = [];
  async function walk(folder: string): Promise<void> {
    for (const child of await readdir(join(root, folder), { withFileTypes: true })) {
      const name = joinPath(folder, child.name);
      if (isLitter(child.name) || child.name === 'node_modules') continue;
      if (child.isDirectory()) await walk(name);
      if (child.isFile()) entries.push({ name, file: await fileOnDisk(join(root, name), allowance) });
      if (child.isSymbolicLink()) {
        const link = await readlink(join(root, name));
        entries.push({ name, link: isAbsolute(link) ? relative(join(root, folder), link) : link });
      }
    }
  }
  await walk('');
  return entries;
}
