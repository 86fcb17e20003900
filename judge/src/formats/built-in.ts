import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { installPath } from '../install.ts';

/** The packages that come with Podium, by slug. There are none before the build. */
export async function builtInPackages(): Promise<{ slug: string; path: string }[]> {
  const folder = installPath('checkers', 'dist', 'problems');
  const slugs = existsSync(folder) ? await readdir(folder) : [];
  return slugs
    .sort()
    .map((slug) => ({ slug, path: join(folder, slug) }))
    .filter(({ path }) => existsSync(join(path, 'problem.yaml')));
}
