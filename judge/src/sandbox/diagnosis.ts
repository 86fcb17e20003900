import { existsSync, readFileSync } from 'node:fs';
import { release } from 'node:os';

/** Kernel settings that keep an ordinary user from creating namespaces: the value that does, and one that does not. */
const RESTRICTIONS = [
  ['kernel.apparmor_restrict_unprivileged_userns', '1', '0'],
  ['kernel.unprivileged_userns_clone', '0', '1'],
  ['user.max_user_namespaces', '0', '10000'],
];

export interface Machine {
  kernel: string;
  inContainer: boolean;
  setting(name: string): string | null;
}

function thisMachine(): Machine {
  return {
    kernel: release(),
    inContainer: existsSync('/.dockerenv') || existsSync('/run/.containerenv'),
    setting(name: string): string | null {
      const path = `/proc/sys/${name.replace('.', '/')}`;
      return existsSync(path) ? readFileSync(path, 'utf8').trim() : null;
    },
  };
}

/** What to do about a box that would not start. */
export function isolationFix(machine: Machine = thisMachine()): string {
  const [major, minor] = machine.kernel.split('.').map((part) => Number.parseInt(part, 10));
  if (major < 5 || (major === 5 && minor < 14)) return `use Linux 5.14 or later, not ${machine.kernel}`;
  if (machine.inContainer)
    return 'give the container the security options of the worker in docker/compose.yaml, or --privileged';
  const restriction = RESTRICTIONS.find(([name, closed]) => machine.setting(name) === closed);
  if (restriction) return `run "sudo sysctl -w ${restriction[0]}=${restriction[2]}", or start Podium as root`;
  return 'allow user namespaces, or start Podium as root';
}
