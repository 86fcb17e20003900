import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../test/scratch.ts';
import { isolationFix, readMachine } from './diagnosis.ts';

const NO_NAMESPACES = 'cannot create namespaces: Operation not permitted';
const NO_MOUNTS = 'cannot make mounts private: Permission denied';

const statusOf = (capabilities: string, seccomp: number) => ({
  'proc/self/status': `Name:\tnode\nCapEff:\t${capabilities}\nSeccomp:\t${seccomp}\nSeccomp_filters:\t0\n`,
});
const OPEN = {
  ...statusOf('0000000000000000', 0),
  'proc/self/attr/apparmor/current': 'unconfined\n',
  'proc/sys/kernel/unprivileged_userns_clone': '1\n',
  'proc/sys/user/max_user_namespaces': '57168\n',
};
const UBUNTU = { 'proc/sys/kernel/apparmor_restrict_unprivileged_userns': '1\n' };
const DOCKER = { '.dockerenv': '' };
/** Its root has no CAP_SYS_ADMIN. */
const STOCK_DOCKER = {
  ...DOCKER,
  ...statusOf('00000000a80425fb', 2),
  'proc/self/attr/apparmor/current': 'docker-default (enforce)\n',
};

const MENTIONS = {
  ubuntu: /Ubuntu 24\.04.*echo kernel\.apparmor_restrict_unprivileged_userns=0 \| sudo tee -a \/etc\/sysctl\.d\//,
  debian: /kernel\.unprivileged_userns_clone=1/,
  count: /user\.max_user_namespaces=10000/,
  seccomp: /seccomp filter/,
  profile: /profile docker-default/,
  masks: /masked/,
  host: /on the host/,
  compose: /compose\.yaml/,
  service: /service/,
  root: /as root/,
  chroot: /chroot/,
};

function fixFor(files: Record<string, string>, reason: string, kernel = '6.8.0-51-generic'): string {
  const root = scratchFolder();
  for (const [path, text] of Object.entries({ ...OPEN, ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return isolationFix({ ...readMachine(root), kernel }, reason);
}

test.each([
  ['Ubuntu', UBUNTU, NO_MOUNTS, 'ubuntu root'],
  ["the compose file's worker on Ubuntu", { ...UBUNTU, ...DOCKER }, NO_MOUNTS, 'ubuntu host'],
  ['Podman on Ubuntu', { ...UBUNTU, 'run/.containerenv': '' }, NO_MOUNTS, 'ubuntu host'],
  ['stock Docker on Ubuntu', { ...UBUNTU, ...STOCK_DOCKER }, NO_NAMESPACES, 'ubuntu seccomp profile host compose'],
  ['stock Docker elsewhere', STOCK_DOCKER, NO_NAMESPACES, 'seccomp profile compose chroot'],
  ['Docker with its masks', DOCKER, 'cannot mount /proc: Operation not permitted', 'masks compose'],
  ['a service with a filter', statusOf('0', 2), NO_NAMESPACES, 'seccomp service chroot'],
  ['a chroot', DOCKER, NO_NAMESPACES, 'chroot'],
  ['a harmless filter on Ubuntu', { ...UBUNTU, ...statusOf('0', 2) }, NO_MOUNTS, 'ubuntu root'],
  ["Debian's switch", { 'proc/sys/kernel/unprivileged_userns_clone': '0\n' }, NO_NAMESPACES, 'debian root'],
  [
    'no namespaces at all',
    { 'proc/sys/user/max_user_namespaces': '0\n' },
    'cannot create namespaces: No space left on device',
    'count root',
  ],
  ['a privileged container on Ubuntu', { ...UBUNTU, ...DOCKER, ...statusOf('1ffffffffff', 0) }, NO_MOUNTS, 'compose'],
])('the fix for %s names its causes, and no other', (_name, files, reason, expected) => {
  const fix = fixFor(files, reason);
  const mentioned = Object.keys(MENTIONS).filter((key) => MENTIONS[key].test(fix));
  expect(mentioned.join(' '), fix).toBe(expected);
});

test('an old kernel comes before all else', () => {
  expect(fixFor(UBUNTU, NO_MOUNTS, '5.10.0-28-amd64')).toBe('use Linux 5.14 or later, not 5.10.0-28-amd64');
});
