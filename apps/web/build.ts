/** Bundles the browser's scripts, styles and fonts into `dist/assets`, and names the entry points in a manifest. */
import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';

const here = import.meta.dirname;
const dist = join(here, 'dist');
const ENTRIES = { script: 'browser/main.ts', style: 'styles/main.css', icon: 'styles/icon.svg' };

/** A server, or another build, may be reading the folder. */
async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const partial = `${path}.${randomUUID()}`;
  await mkdir(dirname(path), { recursive: true });
  await writeFile(partial, content);
  await rename(partial, path);
}

const { outputFiles, metafile } = await build({
  absWorkingDir: here,
  entryPoints: Object.values(ENTRIES),
  outdir: join(dist, 'assets'),
  entryNames: '[name]-[hash]',
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  // Every browser that can show the site reads WOFF2, which KaTeX lists first.
  loader: { '.woff2': 'file', '.woff': 'empty', '.ttf': 'empty', '.svg': 'copy' },
  metafile: true,
  write: false,
});

function addressOf(source: string): string {
  const [path] =
    Object.entries(metafile.outputs).find(
      ([, { entryPoint, inputs }]) => (entryPoint ?? Object.keys(inputs)[0]) === source,
    ) ?? [];
  if (!path) throw new Error(`Nothing was built from ${source}.`);
  return `/assets/${basename(path)}`;
}

if (!process.argv.includes('--keep')) await rm(dist, { recursive: true, force: true });
await Promise.all(outputFiles.map(({ path, contents }) => writeWhole(path, contents)));
const manifest = Object.fromEntries(Object.entries(ENTRIES).map(([name, source]) => [name, addressOf(source)]));
await writeWhole(join(dist, 'manifest.json'), JSON.stringify(manifest));
