/** Why a box would not start. docs/sandbox.md says how each cause shows itself. */
import { existsSync, readFileSync } from 'node:fs';
import { release } from 'node:os';
import { join } from 'node:path';

const CONTAINER_MARKS = ['.dockerenv', 'run/.containerenv', 'run/systemd/container'];
const CAP_SYS_ADMIN = 1n << 21n;
const UNREADABLE = '?';
const NO_NAMESPACES = /create namespaces: Operation not permitted/;
const CHROOT_FIX = 'if Podium is in a chroot, where the kernel refuses user namespaces, start it outside one';
const CONTAINER_FIX = 'give the container the security options of the worker in docker/compose.yaml';
const SERVICE_FIX = 'remove that from the settings of the service that starts Podium';

export interface Machine {
  kernel: string;
  inContainer: boolean;
  /** With CAP_SYS_ADMIN, which root lacks in most containers. */
  isPrivileged?: boolean;
  hasSeccompFilter?: boolean;
  /** The AppArmor profile that is enforced on this process. */
  profile?: string;
  /** Null if the kernel has no such setting. */
  setting(name: string): string | null;
}

/** What the files below `root` say of the machine. */
export function readMachine(root = '/'): Machine {
  function read(path: string): string | null {
    try {
      return readFileSync(join(root, path), 'utf8').trim();
    } catch (error) {
      return ['EACCES', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '') ? UNREADABLE : null;
    }
  }
  const status = read('proc/self/status') ?? '';
  return {
    kernel: release(),
    inContainer: CONTAINER_MARKS.some((path) => existsSync(join(root, path))),
    isPrivileged: (BigInt(`0x${/^CapEff:\s*(\w+)/m.exec(status)?.[1] ?? 0}`) & CAP_SYS_ADMIN) !== 0n,
    hasSeccompFilter: /^Seccomp:\s*2/m.test(status),
    profile: /^(.*) \(enforce\)/.exec(read('proc/self/attr/apparmor/current') ?? '')?.[1],
    setting: (name: string): string | null => read(`proc/sys/${name.replace('.', '/')}`),
  };
}

/** Kernel settings that keep namespaces from a process: the values that do, and one that does not. */
const RESTRICTIONS = [
  {
    name: 'kernel.apparmor_restrict_unprivileged_userns',
    closed: ['1', UNREADABLE],
    open: '0',
    cause: 'AppArmor restricts user namespaces, as it does on Ubuntu 24.04 and later',
  },
  {
    name: 'kernel.unprivileged_userns_clone',
    closed: ['0'],
    open: '1',
    cause: 'the kernel keeps user namespaces for root',
  },
  { name: 'user.max_user_namespaces', closed: ['0'], open: '10000', cause: 'the kernel allows no user namespaces' },
];

function settingFixes({ inContainer, isPrivileged, setting }: Machine): string[] {
  if (isPrivileged) return [];
  return RESTRICTIONS.filter(({ name, closed }) => closed.includes(setting(name) ?? '')).map(
    ({ name, open, cause }) => {
      const command = `"echo ${name}=${open} | sudo tee -a /etc/sysctl.d/99-userns.conf && sudo sysctl --system"`;
      const how = inContainer ? `on the host, outside the container, run ${command}` : `run ${command}`;
      return `${cause}; to change that for good, ${how}${inContainer ? '' : ', or else start Podium as root'}`;
    },
  );
}

/** What confines this process in particular: a container's options, or a service's. */
function confinementFixes({ inContainer, hasSeccompFilter, profile }: Machine, reason: string): string[] {
  const obstacles = [
    hasSeccompFilter && NO_NAMESPACES.test(reason) && 'a seccomp filter forbids namespaces',
    profile && `the AppArmor profile ${profile} confines Podium`,
    /mount \/proc: Operation not permitted/.test(reason) && 'parts of /proc are masked',
  ].filter(Boolean);
  if (obstacles.length === 0) return [];
  return [`${obstacles.join(', and ')}; ${inContainer ? CONTAINER_FIX : SERVICE_FIX}`];
}

/** What to do about a box that would not start, and said `reason`. Every obstacle is named, not only the first. */
export function isolationFix(machine: Machine, reason = ''): string {
  const [major, minor] = machine.kernel.split('.').map((part) => Number.parseInt(part, 10));
  if (major < 5 || (major === 5 && minor < 14)) return `use Linux 5.14 or later, not ${machine.kernel}`;
  if (reason.includes('(ulimit -')) return 'start Podium from a shell or a service that does not set that limit';
  const settings = settingFixes(machine);
  const fixes = [...confinementFixes(machine, reason), ...settings];
  // A process cannot tell that it is in a chroot.
  if (settings.length === 0 && NO_NAMESPACES.test(reason)) fixes.push(CHROOT_FIX);
  if (fixes.length > 0) return fixes.join('. Also, ');
  return machine.inContainer ? CONTAINER_FIX : 'allow user namespaces, or start Podium as root';
}
