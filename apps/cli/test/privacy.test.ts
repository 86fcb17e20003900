import { chmodSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { execa } from 'execa';
import { expect, onTestFinished, test } from 'vitest';
import { ADMIN_TOKEN, ApiClient } from '../../../test/api-client.ts';
import { needs } from '../../../test/needs.ts';
import { PODIUM, runPodium, startPodium } from '../../../test/podium-process.ts';
import { scratchFolder } from '../../../test/scratch.ts';
import { sumPackage, sumSolution } from '../../../test/sum-problem.ts';
import { until } from '../../../test/until.ts';

const isRoot = needs('root, to look as another user', process.getuid?.() === 0);
const AS_STRANGER = ['setpriv', '--reuid=4242', '--regid=4242', '--clear-groups'];
const WITH_NO_UMASK = ['sh', '-c', 'umask 0 && exec "$@"', 'sh', ...PODIUM];
/** It shows that the search works, and makes its folder one that Podium must not close. */
const NOTE = 'note.txt';

/** What another user can read below a folder. Without root, what the modes say that they can. */
async function exposed(root) {
  const byModes = ['find', root, '!', '-perm', '/055', '-prune', '-o', '-type', 'f', '-print'];
  const [command, ...args] = isRoot ? [...AS_STRANGER, 'find', root, '-type', 'f', '-readable'] : byModes;
  const { stdout } = await execa(command, args, { reject: false, lines: true, cwd: '/' });
  return stdout.map((path) => relative(root, path)).sort();
}

test('no other user can read anything, whatever the umask and the modes', { timeout: 400_000 }, async () => {
  const root = scratchFolder();
  const at = (...names) => join(root, ...names);
  for (const name of ['data', 'worker', 'cache', 'config', 'tmp', 'backup', 'restored']) mkdirSync(at(name));
  for (const name of ['', ...readdirSync(root)]) chmodSync(at(name), 0o755);
  for (const name of ['worker', 'restored']) writeFileSync(at(name, NOTE), '', { mode: 0o644 });
  const notes = [`restored/${NOTE}`, `worker/${NOTE}`];
  for (const note of notes) chmodSync(at(note), 0o644);
  const settings = {
    PODIUM_ADMIN_TOKEN: ADMIN_TOKEN,
    PODIUM_WORKER_TOKEN: 'the token of the workers',
    PODIUM_CACHE_DIR: at('cache'),
    XDG_CONFIG_HOME: at('config'),
    TMPDIR: at('tmp'),
    NODE_DISABLE_COMPILE_CACHE: '1',
  };
  const start = (args, more = {}) => {
    const podium = startPodium(args, { ...settings, ...more }, WITH_NO_UMASK);
    onTestFinished(async () => void (await podium.signal('SIGKILL')));
    return podium;
  };
  const run = async (...args) => expect(await runPodium(args, settings, WITH_NO_UMASK)).toMatchObject({ status: 0 });

  const site = start(['up', '--port', '0', '--data', at('data')]);
  const admin = new ApiClient(await site.serving());
  const zip = join(scratchFolder(), 'sum.zip');
  writeFileSync(zip, await sumPackage(2));
  const slug = await admin.addProblem(await sumPackage(2));
  expect(await admin.judge(slug, sumSolution(2))).toMatchObject({ verdict: 'AC' });
  const DATABASE_URL = `postgresql://podium@localhost/postgres?host=${at('data', 'postgres')}`;
  const worker = start(['worker', '--data', at('worker')], { DATABASE_URL, PODIUM_BLOB_URL: admin.url });
  await until('the other worker', () => worker.output().includes('has started'));
  await worker.signal('SIGTERM');
  const source = join(scratchFolder(), 'sum.c');
  writeFileSync(source, sumSolution(2).source);
  await run('run', zip, source);
  const [shell, ...rest] = WITH_NO_UMASK;
  await execa(shell, [...rest, 'login', admin.url, '--with-token'], { env: settings, input: ADMIN_TOKEN });
  await run('backup', at('backup'), '--data', at('data'));
  await run('restore', at('backup'), '--data', at('restored'));
  expect(await exposed(root)).toEqual(notes);
  expect(['data', 'backup', 'worker'].map((name) => statSync(at(name)).mode & 0o777)).toEqual([0o700, 0o700, 0o755]);

  // As the first release left them, or a copy that kept no modes.
  await site.signal('SIGTERM');
  writeFileSync(at('data', NOTE), '');
  await execa`chmod -R a+rX ${at('data', 'blobs')} ${at('data', 'uploads')} ${at('cache', 'local')}`;
  await execa`chmod a+rX ${at('data')} ${at('data', NOTE)}`;
  expect(await exposed(root)).toContainEqual(expect.stringMatching(/^data\/blobs\//));
  const again = new ApiClient(await start(['up', '--port', '0', '--data', at('data')]).serving());
  expect(await again.judge(slug, sumSolution(1))).toMatchObject({ verdict: 'WA', score: '50' });
  await run('run', zip, source);
  expect(await exposed(root)).toEqual([`data/${NOTE}`, ...notes]);
});
