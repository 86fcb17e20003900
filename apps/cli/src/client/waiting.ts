import { setTimeout as sleep } from 'node:timers/promises';
import { InvalidArgumentError, Option } from 'commander';
import { ProgressBar } from '../local/progress.ts';
import { type Api, Unreachable } from './api.ts';

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 1000;
const PAUSE_GROWTH = 1.3;

export interface WaitOptions {
  /** Seconds for which the server may be away. */
  patience: number;
}

function parseSeconds(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number of seconds.');
  return Number(text);
}

export const patienceOption = new Option('--patience <seconds>', 'how long to wait for a server that is away')
  .argParser(parseSeconds)
  .default(120);

function longer(pauseMs: number): number {
  return Math.min(LONGEST_PAUSE_MS, pauseMs * PAUSE_GROWTH);
}

/** Repeats a request that is safe to repeat, for as long as the server is away and patience lasts. */
export async function patiently<T>({ patience }: WaitOptions, send: () => Promise<T>): Promise<T> {
  let givingUpAt: number | undefined;
  for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = longer(pauseMs)) {
    try {
      return await send();
    } catch (error) {
      const first = givingUpAt === undefined;
      givingUpAt ??= performance.now() + patience * 1000;
      if (!(error instanceof Unreachable) || performance.now() >= givingUpAt) throw error;
      if (first) {
        ProgressBar.clearLine();
        console.error(`${error.message} Trying again for up to ${patience} s.`);
      }
      await sleep(pauseMs);
    }
  }
}

/** Reads a resource again and again, until `isOver` says so. */
export async function watch<Reply>(
  api: Api,
  path: string,
  options: WaitOptions,
  isOver: (reply: Reply) => boolean,
): Promise<Reply> {
  try {
    for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = longer(pauseMs)) {
      const reply = await patiently(options, () => api.get<Reply>(path));
      if (isOver(reply)) return reply;
      await sleep(pauseMs);
    }
  } finally {
    ProgressBar.clearLine();
  }
}
