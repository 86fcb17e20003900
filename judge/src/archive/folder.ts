import { createReadStream } from 'node:fs';
import { readdir, readlink, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative } from 'node:path';
import { type Entry, isLitter } from './entries.ts';
import { joinPath, type TreeFile } from './file-tree.ts';
import type { Allowance } from './limits.ts';

export async function fileOnDisk(path: string | Buffer, allowance: Allowance): Promise<TreeFile> {
  const { size } = await stat(path);
  allowance.countEntry(size);
  return { size, open: () => createReadStream(path) };
}

function bytesOf(path: string): Buffer {
  return Buffer.from(path, 'latin1');
}

/** Paths are held as Latin-1, a character for each byte, since a folder from an old archive has names in a code page. */
export async function readFolder(path: string, allowance: Allowance): Promise<Entry[]> {
  const root = await realpath(path, 'latin1');
  const entries: Entry[] = [];
  async function walk(folder: string): Promise<void> {
    for (const child of await readdir(bytesOf(join(root, folder)), { withFileTypes: true, encoding: 'latin1' })) {
      const name = joinPath(folder, child.name);
      if (isLitter(child.name) || child.name === 'node_modules') continue;
      const onDisk = bytesOf(join(root, name));
      if (child.isDirectory()) await walk(name);
      if (child.isFile()) entries.push({ name: bytesOf(name), file: await fileOnDisk(onDisk, allowance) });
      if (child.isSymbolicLink()) {
        const link = await readlink(onDisk, 'latin1');
        entries.push({
          name: bytesOf(name),
          link: bytesOf(isAbsolute(link) ? relative(join(root, folder), link) : link),
        });
      }
    }
  }
  await walk('');
  return entries;
}
