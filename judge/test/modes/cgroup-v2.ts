/**
 * `npm run corpus:cgroup-v2`: the checks on a kernel with only cgroup v2, in a group that was delegated to them.
 * It takes checks/main.ts's options, and `--user` to run them as `nobody` instead of root.
 */
import { rmSync } from 'node:fs';
import { execa } from 'execa';
import { runInGuest } from './guest.ts';
import { stageChecks } from './stage.ts';

const SLOWNESS = 30;

const asUser = process.argv.includes('--user');
const args = process.argv.slice(2).filter((word) => word !== '--user');
const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;
const { home, command } = await stageChecks();
const user = `chown -R nobody . /sys/fs/cgroup/delegated
export HOME=$PWD PATH=/usr/local/bin:/usr/bin:/bin
set -- setpriv --reuid nobody --regid nogroup --clear-groups`;

const script = `set -e
export HOME=${quoted(process.env.HOME)} PATH=${quoted(process.env.PATH)}
uname -r
mkdir -p ${quoted(home)} && cd ${quoted(home)} && cp -a /tmp/given/. .
echo +memory > /sys/fs/cgroup/cgroup.subtree_control
mkdir /sys/fs/cgroup/delegated && echo $$ > /sys/fs/cgroup/delegated/cgroup.procs
export PODIUM_CGROUP=delegated PODIUM_CACHE_DIR=$PWD/cache
${asUser ? user : ''}
"$@" ${[...command, 'cgroup v2', '--slowness', `${SLOWNESS}`, ...args].map(quoted).join(' ')}
echo "groups left behind: $(find /sys/fs/cgroup -name 'podium-box-*' | wc -l)" | tee /dev/console | grep -q ': 0$'
`;

try {
  console.log('Running the checks here first, so that the emulator finds most programs compiled.');
  const env = { PODIUM_CGROUP: 'off', PODIUM_CACHE_DIR: `${home}/cache` };
  await execa(command[0], [command[1], 'no cgroup', ...args], { env });
  process.exitCode = (await runInGuest(script, home)) ? 0 : 1;
} finally {
  rmSync(home, { recursive: true, force: true });
}
