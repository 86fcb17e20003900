import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { MANIFEST } from '../src/http/assets.ts';

const web = join(import.meta.dirname, '..');
const changedAt = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Builds the browser's files unless they are newer than their sources. Other tests may be serving the old ones. */
export async function ensureAssets(): Promise<void> {
  const sources = ['browser', 'styles'].flatMap((folder) =>
    readdirSync(join(web, folder)).map((name) => join(web, folder, name)),
  );
  if (sources.some((path) => changedAt(path) > changedAt(MANIFEST))) {
    await execa(process.execPath, [join(web, 'build.ts'), '--keep']);
  }
}
