/**
 * `npm run release-tests -- [vitest's filters and flags]` runs the release's own tests of the API, the pages and the
 * command, unchanged, against today's source. It reads them from git's history, and works in a copy of the tree.
 */
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { RELEASE } from './release.ts';

const ROOT = join(import.meta.dirname, '..');

/** The helpers in core/test and prisma/test write to the database, so they must stay today's. */
const RELEASED_FOLDERS = ['test', 'apps/web/test', 'apps/cli/test'];

const BUILT_FOLDERS = ['apps/cli/dist', 'apps/web/dist', 'checkers/dist', 'prisma/src/generated'];

const CONFIG = 'vitest.release.config.ts';

const git = execa({ cwd: ROOT });

/** With changes that are not yet committed. */
async function copyTree(copy: string): Promise<void> {
  const { stdout } = await git`git ls-files -z --cached --others --exclude-standard`;
  const files = stdout.split('\0').filter((path) => path !== '' && existsSync(join(ROOT, path)));
  for (const path of [...files, ...BUILT_FOLDERS]) {
    cpSync(join(ROOT, path), join(copy, path), { recursive: true, verbatimSymlinks: true });
  }
}

/** Installed packages are shared. The workspaces' links are relative, so their copies lead into the copy. */
function linkPackages(copy: string): void {
  const [from, to] = [join(ROOT, 'node_modules'), join(copy, 'node_modules')];
  mkdirSync(to);
  for (const name of readdirSync(from)) {
    if (name === '@podium') cpSync(join(from, name), join(to, name), { recursive: true, verbatimSymlinks: true });
    else symlinkSync(join(from, name), join(to, name));
  }
}

/** Writes the release's files over today's, with a configuration that runs only its tests. */
async function addReleasedTests(copy: string): Promise<void> {
  const archive = join(copy, 'release.tar');
  await git`git archive --output ${archive} ${RELEASE} ${RELEASED_FOLDERS}`;
  const { stdout: paths } = await execa({ cwd: copy, lines: true })`tar --extract --verbose --file ${archive}`;
  const include = JSON.stringify(paths.filter((path) => path.endsWith('.test.ts')));
  writeFileSync(
    join(copy, CONFIG),
    `import today from './vitest.config.ts';\nexport default { ...today, test: { ...today.test, include: ${include} } };\n`,
  );
}

async function runVitest(copy: string, args: string[]): Promise<number> {
  const vitest = execa({
    cwd: copy,
    stdio: 'inherit',
    preferLocal: true,
    reject: false,
  })`vitest run --config ${CONFIG} ${args}`;
  // Passing a signal on, instead of dying of it, lets the copy be removed.
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => vitest.kill(signal));
  return (await vitest).exitCode ?? 1;
}

if ((await git({ reject: false })`git cat-file -e ${RELEASE}`).failed) {
  console.error(
    `The release's tests come from commit ${RELEASE}, which is not here. Use a clone with the whole history.`,
  );
  process.exit(2);
}

const copy = mkdtempSync(join(tmpdir(), 'podium-release-tests-'));
try {
  await copyTree(copy);
  linkPackages(copy);
  await addReleasedTests(copy);
  process.exitCode = await runVitest(copy, process.argv.slice(2));
} finally {
  rmSync(copy, { recursive: true, force: true });
}
