import { createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError, withFiles } from '@podium/judge';
import type { Command } from 'commander';
import { connect, route } from '../client/api.ts';
import { countOf, oneLine } from '../local/table.ts';

/** Returns the number of tests. Reading the archive refuses any name or link that leaves it, before a file is written. */
function unpack(archive: string, folder: string): Promise<number> {
  return withFiles([{ name: 'tests.zip', path: archive }], undefined, async ({ files }) => {
    const names = [...files.keys()];
    // So a site cannot replace a solution, or a shell's settings, in a folder that holds them.
    const stray = names.find((name) => !/\.(in|ans)$/.test(name));
    if (stray) throw new InputError(`${stray} is not a test.`);
    for (const [name, file] of files) {
      const path = join(folder, name);
      await mkdir(dirname(path), { recursive: true });
      // A link that stands there is replaced, not followed.
      await rm(path, { force: true });
      await writeFile(path, file.open(), { flag: 'wx' });
    }
    return names.filter((name) => name.endsWith('.in')).length;
  });
}

async function download(problem: string, { out = problem }: { out?: string }): Promise<void> {
  const api = await connect('no token');
  const response = await api.open('GET', route`/problems/${problem}/tests.zip`);
  const scratch = await mkdtemp(join(tmpdir(), 'podium-download-'));
  const archive = join(scratch, 'tests.zip');
  try {
    await pipeline(response, createWriteStream(archive)).catch((error: NodeJS.ErrnoException) => {
      throw error.syscall === 'write' ? error : api.unreachable(error);
    });
    const count = await unpack(archive, out).catch((error: Error) => {
      throw new InputError(`The tests were not saved. ${oneLine(error.message)}`);
    });
    console.log(count > 0 ? `Saved ${countOf(count, 'test')} in ${out}` : `${problem} has no samples or open tests.`);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export function downloadCommand(program: Command): void {
  program
    .command('download')
    .description("save a problem's samples and open tests")
    .argument('<problem>', "the problem's slug")
    .option('--out <dir>', 'the folder to save them in (default: the slug)')
    .action(download);
}
