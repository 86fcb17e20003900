/**
 * `npm run check-install` installs Podium outside the checkout, from `npm pack`'s tarball and from a git URL of the
 * last commit, and has each copy judge a submission. Both start on the machine's own Node; as root, one runs as nobody.
 */
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { chmod, chown, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { installPath } from '@podium/judge';
import { execa } from 'execa';
import { ADMIN_TOKEN, ApiClient } from '../../../test/api-client.ts';
import { startPodium } from '../../../test/podium-process.ts';
import { sumPackage, sumSolution } from '../../../test/sum-problem.ts';

const NOBODY = 65534;

// Without what npm has added for this script: the bundled Node, and its own flags.
process.env.PATH = process.env.PATH?.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
for (const name of Object.keys(process.env))
  if (/^npm_(package|lifecycle|config_local)/.test(name)) delete process.env[name];

const scratch = await mkdtemp(join(tmpdir(), 'podium-install-'));
await chmod(scratch, 0o755);
const npm = (cwd: string, ...args: string[]) => execa('npm', [...args, '--loglevel=error'], { cwd, stderr: 'inherit' });

async function judgeWith(what: string, bin: string, asNobody: boolean): Promise<void> {
  const home = await mkdtemp(join(scratch, 'home-'));
  if (asNobody) await chown(home, NOBODY, NOBODY);
  const user = ['setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups', '--pdeathsig=KILL'];
  const homes = { HOME: home, XDG_DATA_HOME: '', XDG_CACHE_HOME: '', PODIUM_CACHE_DIR: '' };
  const settings = { ...homes, PODIUM_ADMIN_TOKEN: ADMIN_TOKEN, PODIUM_BUILT_IN_PROBLEMS: 'interleave' };
  const podium = startPodium(['up', '--port', '0'], settings, asNobody ? [...user, bin] : [bin]);
  try {
    const admin = new ApiClient(await podium.serving());
    const page = await (await fetch(admin.url)).text();
    const script = /src="(\/assets\/[^"]+)"/.exec(page)?.[1];
    assert.ok(script && (await fetch(admin.url + script)).ok, 'The front page or its script is missing.');
    const slug = await admin.addProblem(await sumPackage(2));
    assert.equal((await admin.judge(slug, sumSolution(2))).verdict, 'AC');
    await admin.ready('interleave');
    assert.equal(
      (await admin.judge('interleave', { language: 'typescript', source: 'console.log(0 as number);' })).verdict,
      'WA',
    );
    assert.ok(existsSync(join(home, '.local/share/podium/postgres')), 'The data is not in the XDG folder.');
    assert.equal(await podium.signal('SIGTERM'), 0);
  } catch (error) {
    console.error(podium.output());
    throw error;
  }
  const { stdout: version } = await execa`node --version`;
  console.log(`Installed from ${what}, on Node ${version}${asNobody ? ', as nobody' : ''}: it judges.`);
}

const ways = {
  async tarball(): Promise<void> {
    const packed = await npm(installPath(), 'pack', '--ignore-scripts', '--json', '--pack-destination', scratch);
    const tarball = join(scratch, JSON.parse(packed.stdout)[0].filename);
    await npm(scratch, 'install', '--global', '--ignore-scripts', '--prefix', join(scratch, 'global'), tarball);
    await judgeWith('a tarball', join(scratch, 'global/bin/podium'), process.getuid?.() === 0);
  },
  async git(): Promise<void> {
    const project = join(scratch, 'project');
    await mkdir(project);
    await writeFile(join(project, 'package.json'), '{ "private": true }\n');
    await npm(project, 'install', `git+file://${installPath()}`);
    await judgeWith('a git URL', join(project, 'node_modules/.bin/podium'), false);
  },
};

try {
  for (const [name, check] of Object.entries(ways)) if ((process.argv[2] ?? name) === name) await check();
} finally {
  await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
}
