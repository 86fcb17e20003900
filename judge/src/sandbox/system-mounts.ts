import { existsSync, lstatSync, readlinkSync, realpathSync } from 'node:fs';
import type { Field, Mount } from './protocol.ts';

/** Not all of `/usr`: people keep their own work in `/usr/src` and `/usr/local`. */
const SYSTEM_PATHS = [
  ...['bin', 'lib', 'lib64'].flatMap((name) => [`/${name}`, `/usr/${name}`]),
  ...['/usr/libexec', '/usr/include', '/usr/share', '/etc/alternatives', '/etc/ld.so.cache'],
  ...['null', 'zero', 'random', 'urandom'].map((name) => `/dev/${name}`),
];

const LINKS: Field[] = [
  ['link', '/proc/self/fd', '/dev/fd'],
  ['link', '/proc/self/fd/0', '/dev/stdin'],
  ['link', '/proc/self/fd/1', '/dev/stdout'],
  ['link', '/proc/self/fd/2', '/dev/stderr'],
  ['link', '/tmp', '/dev/shm'],
];

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

function realPaths(paths: string[]): string[] {
  return [...new Set(paths.filter((path) => existsSync(path)).map((path) => realpathSync(path)))];
}

/** Mounts that show these paths where they really are, less those that every program sees anyway. */
export function mountsOf(...paths: string[]): Mount[] {
  const real = realPaths(paths);
  const covering = (path: string): string[] => [...SYSTEM_PATHS, ...real.filter((other) => other !== path)];
  return real.filter((path) => !covering(path).some((folder) => isWithin(path, folder))).map((path) => [path, path]);
}

/** What every program sees. A private folder is covered up wherever a mount, a toolchain's too, would show it. */
export function systemFields(privateFolders: string[]): Field[] {
  const shown = SYSTEM_PATHS.filter((path) => existsSync(path)).map(
    (path): Field => (lstatSync(path).isSymbolicLink() ? ['link', readlinkSync(path), path] : ['bind', path, path]),
  );
  const hidden = realPaths(privateFolders).map((path): Field => ['hide', path]);
  return [...shown, ...LINKS, ...hidden];
}
