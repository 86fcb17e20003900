import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { stackMiB } from '../../sandbox/limits.ts';
import { mountsOf } from '../../sandbox/system-mounts.ts';
import { outlineJava } from '../java-outline.ts';
import type { Language, Sources, Toolchain } from '../language.ts';

const LEAN = ['-XX:+UseSerialGC', '-XX:-UsePerfData'];

async function locate(command: string): Promise<Toolchain> {
  const { all } = await execa(command, ['-J-XshowSettings:properties', '-version'], { all: true, cwd: '/' });
  const home = /java\.home = (.*)/.exec(all)?.[1] ?? dirname(dirname(command));
  const executable = join(home, 'bin', 'javac');
  const settings = readdirSync('/etc').filter((name) => /^(java|crypto-policies)/.test(name));
  const version = /^javac .*/m.exec(all)?.[0] ?? 'javac';
  return { executable, mounts: mountsOf(home, ...settings.map((name) => `/etc/${name}`)), version };
}

/** javac insists that a file is named after its public class. */
function nameFiles({ files, main }: Sources): Sources {
  const renamed: Sources = { files: new Map(), main };
  for (const [path, bytes] of files) {
    const publicClass = path.endsWith('.java') ? outlineJava(bytes.toString()).publicClass : null;
    const wanted = publicClass ? join(dirname(path), `${publicClass}.java`) : path;
    const name = files.has(wanted) || renamed.files.has(wanted) ? path : wanted;
    renamed.files.set(name, bytes);
    if (path === main) renamed.main = name;
  }
  return renamed;
}

function mainClass({ files, main }: Sources): string {
  const paths = [main, ...files.keys()].filter((path) => path.endsWith('.java'));
  return paths.map((path) => outlineJava(String(files.get(path))).mainClass).find(Boolean) ?? 'Main';
}

/** The young generation comes on top of the limit, so that one array can fill the limit. */
function youngMiB(memoryMiB: number): number {
  return Math.max(8, Math.ceil(memoryMiB / 8));
}

export const java: Language = {
  id: 'java',
  commands: () => ['javac'],
  install: 'default-jdk-headless',
  locate,
  adapt: nameFiles,
  compile: ({ executable, units }) => [
    executable,
    ...[...LEAN, '-XX:TieredStopAtLevel=1', '-Xss64m', '-Xmx768m'].map((flag) => `-J${flag}`),
    ...['-encoding', 'UTF-8', '-proc:none', '-d', '/tmp/out', ...units],
  ],
  run: (build, memoryMiB) => [
    join(dirname(build.executable), 'java'),
    ...LEAN,
    ...['-Xms', '-Xmx'].map((flag) => `${flag}${Math.ceil(memoryMiB) + youngMiB(memoryMiB)}m`),
    ...[`-Xmn${youngMiB(memoryMiB)}m`, `-Xss${stackMiB(memoryMiB)}m`],
    ...['-XX:+ExitOnOutOfMemoryError', '-XX:+DisplayVMOutputToStderr', '-Xlog:disable'],
    ...['-Dfile.encoding=UTF-8', '-DONLINE_JUDGE=true', '-cp', '/program', mainClass(build)],
  ],
  allowanceMiB: (memoryMiB) => 48 + youngMiB(memoryMiB),
  outOfMemory: /java\.lang\.OutOfMemoryError/,
};
