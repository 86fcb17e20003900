/** Debian's kernel in qemu's software emulation, with this machine's files as its read-only root, and no network. */
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { cacheFile, findCommand } from '../../src/sandbox/host.ts';

const INIT = `#!/busybox sh
/busybox mkdir /bin /host /proc && /busybox --install -s /bin && export PATH=/bin
mount -t proc proc /proc
ip link set lo up
depmod && modprobe -a virtio_pci 9pnet_virtio 9p
share='-t 9p -o trans=virtio,version=9p2000.L,msize=512000,cache=loose'
mount $share -r host /host
mount -t proc proc /host/proc
mount -t sysfs sysfs /host/sys
mount -t cgroup2 cgroup2 /host/sys/fs/cgroup
mount -t devtmpfs devtmpfs /host/dev
mount -t tmpfs -o size=75% tmpfs /host/tmp
cp /script /host/tmp/script
mkdir /host/tmp/given
mount $share -r given /host/tmp/given
exec switch_root /host /bin/sh -c 'sh /tmp/script; echo "guest exit status $?"; echo o > /proc/sysrq-trigger; while :; do :; done'
`;

/** Unpacked in the cache, never installed. */
async function debianKernel(): Promise<string> {
  const folder = cacheFile('guest', 'kernel');
  if (existsSync(folder)) return folder;
  const cwd = mkdtempSync(`${folder}-`);
  const { stdout } = await execa('apt-cache', ['depends', 'linux-image-amd64']);
  await execa('apt-get', ['download', /Depends: (\S+)/.exec(stdout)[1]], { cwd });
  await execa('dpkg-deb', ['--extract', readdirSync(cwd)[0], 'kernel'], { cwd });
  renameSync(join(cwd, 'kernel'), folder);
  rmSync(cwd, { recursive: true });
  return folder;
}

async function packInitramfs(kernel: string, script: string, folder: string): Promise<void> {
  const root = join(folder, 'root');
  mkdirSync(root);
  const wanted = /\/(virtio[^/]*|9p[^/]*|netfs|fscache)\.ko(\.xz)?$/;
  for (const path of readdirSync(kernel, { recursive: true })) {
    if (wanted.test(path)) cpSync(join(kernel, path), join(root, path.replace(/^usr\//, '')));
  }
  cpSync(findCommand('busybox'), join(root, 'busybox'));
  writeFileSync(join(root, 'init'), INIT, { mode: 0o755 });
  writeFileSync(join(root, 'script'), script);
  await execa('sh', ['-c', 'find . | busybox cpio -o -H newc > ../initramfs'], { cwd: root });
}

/** Runs a shell script as the guest's root, and returns whether it succeeded. It finds `given` at /tmp/given. */
export async function runInGuest(script: string, given: string): Promise<boolean> {
  if (process.arch !== 'x64' || !findCommand('qemu-system-x86_64') || !findCommand('busybox')) {
    throw new Error('This needs Debian on x86-64, with the packages qemu-system-x86 and busybox-static.');
  }
  const kernel = await debianKernel();
  const image = readdirSync(join(kernel, 'boot')).find((name) => name.startsWith('vmlinuz'));
  const folder = mkdtempSync(join(tmpdir(), 'podium-guest-'));
  const share = (path: string, tag: string) => [
    '-virtfs',
    `local,path=${path},mount_tag=${tag},security_model=none,readonly=on,multidevs=remap`,
  ];
  try {
    await packInitramfs(kernel, script, folder);
    const qemu = [
      ...[
        'qemu-system-x86_64',
        '-accel',
        'tcg',
        '-cpu',
        'qemu64',
        '-m',
        '3G',
        '-nographic',
        '-no-reboot',
        '-nic',
        'none',
      ],
      ...['-kernel', join(kernel, 'boot', image), '-initrd', join(folder, 'initramfs')],
      ...[
        '-append',
        'console=ttyS0 loglevel=1 panic=-1 mitigations=off',
        ...share('/', 'host'),
        ...share(given, 'given'),
      ],
    ];
    const { stdout } = await execa('nice', ['-n', '5', ...qemu], {
      stdin: 'ignore',
      stdout: ['pipe', 'inherit'],
      stderr: 'inherit',
    });
    return /^guest exit status 0\s*$/m.test(stdout);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
