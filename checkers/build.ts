/**
 * Assembles `dist/problems/SLUG`: each package of `testdata/`, with its programs from `checkers/SLUG` bundled in.
 * `node build.ts SLUG...` builds only those.
 */
import { existsSync } from 'node:fs';
import { cp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';

const here = import.meta.dirname;
const testdata = join(here, '..', 'testdata');
const dist = join(here, 'dist');

/** A program's source, the kit function that runs its default export, and its place in the package. */
const PROGRAMS = [
  ['checker.ts', 'runChecker', 'output_validator/checker.js'],
  ['validator.ts', 'runValidator', 'input_validators/validator.js'],
  ['generator.ts', 'runGenerator', 'generators/generator.js'],
  ['visualiser.ts', 'runVisualiser', 'output_visualizer/visualiser.js'],
  ['solver.ts', 'runSolver', 'submissions/accepted/reference.js'],
] as const;

const BUNDLE = { bundle: true, platform: 'node', format: 'cjs', target: 'node20', absWorkingDir: here } as const;

/** esbuild drops every comment but those of class members, which count against a reference solver's source limit. */
async function dropComments(path: string): Promise<void> {
  await writeFile(path, (await readFile(path, 'utf8')).replace(/^ *\/\*\*((?!\*\/).)*\*\/\n/gms, ''));
}

async function buildPackage(slug: string): Promise<void> {
  const target = join(dist, 'problems', slug);
  await rm(target, { recursive: true, force: true });
  await cp(join(testdata, slug), target, { recursive: true });
  for (const [source, runner, place] of PROGRAMS) {
    if (!existsSync(join(here, slug, source))) continue;
    const contents = `import program from './${slug}/${source}';
      import { ${runner} } from './kit/index.ts';
      ${runner}(program);`;
    await build({ ...BUNDLE, stdin: { contents, resolveDir: here }, outfile: join(target, place) });
    if (runner === 'runSolver') await dropComments(join(target, place));
  }
}

const named = process.argv.slice(2);
if (named.length === 0) await rm(dist, { recursive: true, force: true });
const slugs = named.length > 0 ? named : await readdir(testdata);
await Promise.all(slugs.filter((slug) => existsSync(join(testdata, slug, 'problem.yaml'))).map(buildPackage));
await build({ ...BUNDLE, entryPoints: ['kit/index.ts'], format: 'esm', outfile: join(dist, 'kit.js') });
