import { rmSync } from 'node:fs';
import { execa, type Options } from 'execa';
import { stageChecks } from './stage.ts';

const NOBODY = 65_534;

/**
 * Runs the checks with no cgroup, from a 0700 home. Root runs them as `nobody`, with the system's own toolchains.
 * `setUp` is run first, by the shell that starts them.
 */
export async function runAsOrdinaryUser(args: string[], options: Options = {}, setUp = ':') {
  const { home, command } = await stageChecks();
  const isRoot = process.getuid() === 0;
  const env = { PODIUM_CGROUP: 'off', PODIUM_CACHE_DIR: `${home}/cache` };
  const user = isRoot
    ? { uid: NOBODY, gid: NOBODY, extendEnv: false, env: { ...env, HOME: home, PATH: '/usr/local/bin:/usr/bin:/bin' } }
    : { env };
  try {
    if (isRoot) await execa('chown', ['-R', `${NOBODY}:${NOBODY}`, home]);
    return await execa('/bin/sh', ['-ec', `${setUp}; exec "$@"`, 'sh', ...command, 'no cgroup', ...args], {
      ...user,
      cwd: home,
      reject: false,
      ...options,
    });
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
