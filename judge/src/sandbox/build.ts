import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { execa } from 'execa';
import { installPath } from '../install.ts';
import { SetupError } from '../model/errors.ts';
import { cacheFile, cacheKey, findCommand } from './host.ts';

const INSTALL = 'on Debian or Ubuntu, run "sudo apt install build-essential"';

/** The path of a folder's program, compiled on first use. Processes that race each rename a whole copy into place. */
async function build(label: string, folder: string, flags: string[] = []): Promise<string> {
  const names = readdirSync(folder).filter((name) => /\.[ch]$/.test(name));
  const sources = names.sort().map((name) => readFileSync(`${folder}/${name}`));
  const program = cacheFile('sandbox', `${label}-${cacheKey(process.arch, ...sources)}`);
  if (statSync(program, { throwIfNoEntry: false })?.size) return program;

  const compiler = findCommand('gcc', 'cc', 'clang');
  if (!compiler) throw new SetupError(`Podium needs a C compiler to build its sandbox, and found none: ${INSTALL}.`);
  const draft = `${program}.${randomUUID()}`;
  const units = names.filter((name) => name.endsWith('.c'));
  const result = await execa(compiler, ['-std=gnu11', '-O1', '-o', draft, ...units, ...flags], {
    cwd: folder,
    reject: false,
  });
  if (result.failed) {
    await rm(draft, { force: true });
    const reason = result.stderr.split('\n').find((line) => line.includes('error')) ?? result.shortMessage;
    throw new SetupError(
      `The sandbox did not compile (${reason}), and needs Linux 5.14's headers or later: ${INSTALL}.`,
    );
  }
  await rename(draft, program);
  return program;
}

export async function buildBox(): Promise<string> {
  if (process.platform !== 'linux') {
    throw new SetupError('Podium judges programs only on Linux: run it in a Linux virtual machine or container.');
  }
  return build('box', installPath('judge', 'sandbox'));
}

export function buildOwnStack(): Promise<string> {
  return build('own-stack', installPath('judge', 'sandbox', 'own-stack'), ['-shared', '-fPIC', '-pthread', '-ldl']);
}
