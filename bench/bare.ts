import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';

export function sourceOf(name: string): string {
  return readFileSync(join(import.meta.dirname, 'programs', name), 'utf8');
}

/** A folder with the benchmark's C programs, compiled outside the sandbox, and an input for them. */
export interface Bare {
  folder: string;
  input: string;
  /** The mean milliseconds of a vfork, an exec and a wait: of the dynamically linked a+b, unless a command is given. */
  time(runs: number, command?: string[]): Promise<number>;
}

export async function withBare<Result>(use: (bare: Bare) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'podium-bench-'));
  const input = join(folder, 'input');
  async function time(runs: number, command = [join(folder, 'sum')]): Promise<number> {
    return Number((await execa(join(folder, 'repeat'), [`${runs}`, input, ...command])).stdout);
  }
  try {
    chmodSync(folder, 0o755);
    writeFileSync(input, '20 22\n');
    for (const name of ['repeat', 'sum', 'spin']) {
      await execa('gcc', ['-O2', '-xc', '-', '-o', join(folder, name)], { input: sourceOf(`${name}.c`) });
    }
    return await use({ folder, input, time });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
