import type { Executable } from '../languages/executable.ts';
import type { RunLimits } from '../sandbox/limits.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import type { Ruling, Subject } from './ruling.ts';
import { ServedChecker } from './served-checker.ts';

const IDLE_MS = 60_000;

interface Idle {
  key: string;
  checker: ServedChecker;
  since: number;
}

/** Keeps `podium` checkers alive from test to test and from submission to submission, up to a number. */
export class CheckerPool {
  private readonly sandbox: Sandbox;
  private readonly capacity: number;
  /** The longest unused first. */
  private readonly idle: Idle[] = [];
  private readonly timer = setInterval(() => this.trim(), IDLE_MS).unref();

  constructor(sandbox: Sandbox, capacity: number) {
    this.sandbox = sandbox;
    this.capacity = capacity;
  }

  async check(executable: Executable, limits: RunLimits, subject: Subject, signal?: AbortSignal): Promise<Ruling> {
    const key = `${executable.generation}:${limits.timeMs}:${limits.memoryMiB}`;
    const index = this.idle.findLastIndex((entry) => entry.key === key && entry.checker.isSound);
    if (index >= 0) {
      const { checker } = this.idle.splice(index, 1)[0];
      const ruling = await this.use(key, checker, subject, signal);
      // What earlier tests left in a process, a leak say, must not decide this one.
      if (ruling.verdict !== 'JE') return ruling;
    }
    return this.use(key, new ServedChecker(this.sandbox, executable, limits), subject, signal);
  }

  /** Its processes end with the sandbox. */
  close(): void {
    clearInterval(this.timer);
  }

  private async use(key: string, checker: ServedChecker, subject: Subject, signal?: AbortSignal): Promise<Ruling> {
    let ruling: Ruling | undefined;
    try {
      ruling = await checker.check(subject, signal);
      signal?.throwIfAborted();
      return ruling;
    } finally {
      if (checker.isSound && ruling && ruling.verdict !== 'JE') this.idle.push({ key, checker, since: Date.now() });
      else await checker.close();
      this.trim();
    }
  }

  private trim(): void {
    while (this.idle.length > this.capacity || this.idle[0]?.since < Date.now() - IDLE_MS) {
      void this.idle.shift()?.checker.close();
    }
  }
}
