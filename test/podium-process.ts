import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from './until.ts';

export const PODIUM = [process.execPath, join(import.meta.dirname, '..', 'bin', 'podium.js')];

export interface PodiumProcess {
  pid: number;
  /** All that it has written so far, to either stream. */
  output(): string;
  /** Resolves with the exit status once it, and every child that shares its output, has gone. */
  ended: Promise<number | null>;
  /** The address that it prints when it is serving. */
  serving(): Promise<string>;
  signal(name: NodeJS.Signals): Promise<number | null>;
}

/** Runs the built `podium` with none of the caller's own settings, and no built-in problems. It dies with the caller. */
export function startPodium(args: string[], settings: NodeJS.ProcessEnv = {}, command = PODIUM): PodiumProcess {
  const own = /^(PODIUM_(?!CACHE_DIR)|DATABASE_URL|REDIS_URL)/;
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name)));
  const env = { ...inherited, PODIUM_BUILT_IN_PROBLEMS: 'none', PODIUM_PASSWORD_COST: '4', ...settings };
  const child = spawn('setpriv', ['--pdeathsig', 'KILL', ...command, ...args], {
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output += text;
    });
  }
  let over = false;
  const ended = once(child, 'close').then(([status]) => {
    over = true;
    return status;
  });
  return {
    pid: child.pid as number,
    output: () => output,
    ended,
    async serving() {
      const address = (): string | undefined => /Podium is at (\S+)/.exec(output)?.[1];
      await until('podium to serve', () => address() || over);
      if (over) throw new Error(`podium ${args.join(' ')} ended:\n${output}`);
      return address() as string;
    },
    signal(name) {
      child.kill(name);
      return ended;
    },
  };
}

/** Runs a command to its end. */
export async function runPodium(
  ...given: Parameters<typeof startPodium>
): Promise<{ status: number | null; output: string }> {
  const podium = startPodium(...given);
  return { status: await podium.ended, output: podium.output() };
}

/** A file of /proc, which is empty once its process has gone. */
export function readProcess(pid: number | string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

export function childrenOf(parent: number): number[] {
  const pids = readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  return pids.filter((pid) => readProcess(pid, 'status').includes(`\nPPid:\t${parent}\n`)).map(Number);
}

export function descendantsOf(parent: number): number[] {
  return childrenOf(parent).flatMap((child) => [child, ...descendantsOf(child)]);
}

/** One of the processes that a supervisor runs. */
export function partOf(supervisor: number, part: 'web' | 'worker' | 'postgres'): number | undefined {
  const pattern = new RegExp(`(\\0|/bin/)${part}\\0`);
  return childrenOf(supervisor).find((pid) => pattern.test(readProcess(pid, 'cmdline')));
}
