/**
 * `npm run slow-jury [-- FOLDER]` verifies each built-in problem that fits its time limit, with the jury's programs made
 * three times slower: as one ends, it spins for twice the CPU time that it has used. FOLDER keeps the slowed packages.
 */
import { cp, glob, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { builtInPackages, installPath } from '@podium/judge';
import { execaNode } from 'execa';

const FACTOR = 3;

/** Each goes first in its file. In C++ that makes it the last thing to be destroyed. */
const BRAKES: Record<string, string> = {
  '.cpp': `#include <ctime>
static struct Brake { ~Brake() { for (auto end = ${FACTOR} * std::clock(); std::clock() < end;) {} } } brake;\n`,
  '.js': `'use strict';
process.on('exit', () => {
  const used = () => process.cpuUsage().user + process.cpuUsage().system;
  for (const end = ${FACTOR} * used(); used() < end; );
});\n`,
};

async function slowDown(folder: string): Promise<void> {
  for await (const name of glob('{submissions,generators,input_validators}/**/*.{cpp,js}', { cwd: folder })) {
    const path = join(folder, name);
    await writeFile(path, BRAKES[extname(name)] + (await readFile(path, 'utf8')));
  }
}

const [kept] = process.argv.slice(2);
const folder = kept ?? (await mkdtemp(join(tmpdir(), 'podium-slow-')));
for (const { slug, path } of await builtInPackages()) {
  if (!/^fit_time_limit: true$/m.test(await readFile(join(path, 'podium.yaml'), 'utf8'))) continue;
  const copy = join(folder, slug);
  await cp(path, copy, { recursive: true });
  await slowDown(copy);
  console.log(`\n${slug}`);
  const { failed } = await execaNode(installPath('bin', 'podium.js'), ['verify', copy], {
    stdio: 'inherit',
    reject: false,
  });
  if (failed) process.exitCode = 1;
}
if (!kept) await rm(folder, { recursive: true });
