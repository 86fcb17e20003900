/** Bundles every workspace into `dist`, split so that a command loads only what it uses. Dependencies stay outside. */
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';

const here = import.meta.dirname;
const { dependencies } = JSON.parse(await readFile(join(here, '..', '..', 'package.json'), 'utf8'));

await rm(join(here, 'dist'), { recursive: true, force: true });
await build({
  absWorkingDir: here,
  entryPoints: { main: 'src/main.ts', isolated: '../../core/src/isolation/isolated.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  platform: 'node',
  format: 'esm',
  target: 'node24',
  jsx: 'automatic',
  jsxImportSource: 'preact',
  external: Object.keys(dependencies),
  logLevel: 'warning',
});
