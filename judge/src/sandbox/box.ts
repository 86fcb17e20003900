import type { Duplex, Writable } from 'node:stream';
import { execa } from 'execa';
import { discard, NOTHING } from './content.ts';
import { type BoxReport, type BoxRequest, decodeReply, encodeRequest } from './protocol.ts';

/** The sandbox itself failed. Never a verdict: the work can be tried again. */
export class SandboxError extends Error {}

export interface BoxSettings {
  /** The box program and its arguments. */
  command: string[];
  /** The encoded fields that every request has. */
  system: string;
  /** Changes every request, where the machine needs it. */
  adapt(request: BoxRequest): BoxRequest;
  /** A new path in the judge's work folder. */
  temporaryPath(): string;
}

interface Subprocess {
  stdin: Writable;
  stdio: readonly unknown[];
  kill(signal: 'SIGTERM'): boolean;
}

interface Waiter {
  spill: string;
  resolve(report: BoxReport): void;
  reject(error: Error): void;
}

/** The one-byte words that a box takes during a run. */
const WORDS = { stop: 's', watch: 'w', rest: 'r' };

export function discardReport({ output, files }: Pick<BoxReport, 'output' | 'files'>): void {
  for (const content of [output, ...files]) discard(content);
}

/** One sandbox process, which runs one program at a time. It starts when first needed, and again after a failure. */
export class Box {
  private readonly settings: BoxSettings;
  private subprocess: Subprocess | null = null;
  private exited: Promise<void> = Promise.resolve();
  private waiter: Waiter | null = null;
  private received: Buffer = NOTHING;

  constructor(settings: BoxSettings) {
    this.settings = settings;
  }

  /** The other end of a serving program's standard streams. */
  get channel(): Duplex {
    return this.start().stdio.at(3) as Duplex;
  }

  /** The caller discards the report's files. */
  async run(request: BoxRequest, signal?: AbortSignal): Promise<BoxReport> {
    signal?.throwIfAborted();
    const spill = this.settings.temporaryPath();
    const stop = (): void => this.tell('stop');
    this.start().stdin.write(encodeRequest(this.settings.adapt(request), this.settings.system, spill));
    signal?.addEventListener('abort', stop);
    try {
      const report = await new Promise<BoxReport>((resolve, reject) => {
        this.waiter = { spill, resolve, reject };
      });
      if (signal?.aborted) discardReport(report);
      signal?.throwIfAborted();
      return report;
    } finally {
      this.waiter = null;
      signal?.removeEventListener('abort', stop);
    }
  }

  tell(word: keyof typeof WORDS): void {
    if (this.waiter && this.subprocess?.stdin.writable) this.subprocess.stdin.write(WORDS[word]);
  }

  /** Ends the process, and whatever it is running. One that is waiting for a partner does not listen: use `force`. */
  async close(force = false): Promise<void> {
    this.subprocess?.stdin.end();
    if (force) this.subprocess?.kill('SIGTERM');
    await this.exited;
  }

  private start(): Subprocess {
    if (this.subprocess) return this.subprocess;
    const [program, ...args] = this.settings.command;
    // With no clean-up signal, a box outlives a killed judge just long enough to remove its cgroups.
    const options = { cleanup: false, reject: false, buffer: false, extendEnv: false, env: {}, cwd: '/' };
    const subprocess = execa(program, args, { ...options, stdio: ['pipe', 'pipe', 'pipe', 'pipe'] });
    let complaint = '';
    subprocess.stderr.on('data', (chunk: Buffer) => {
      complaint += chunk;
    });
    subprocess.stdout.on('data', (chunk: Buffer) => this.receive(chunk));
    this.exited = subprocess.then((result) => {
      this.subprocess = null;
      this.received = NOTHING;
      const reason = complaint.trim().split('\n')[0] || result.shortMessage || 'it was closed';
      this.waiter?.reject(new SandboxError(`The sandbox failed: ${reason}.`, { cause: reason }));
    });
    this.subprocess = subprocess;
    return subprocess;
  }

  private receive(chunk: Buffer): void {
    this.received = this.received.length === 0 ? chunk : Buffer.concat([this.received, chunk]);
    const report = this.waiter && decodeReply(this.received, this.waiter.spill);
    if (!report) return;
    this.received = NOTHING;
    this.waiter?.resolve(report);
  }
}
