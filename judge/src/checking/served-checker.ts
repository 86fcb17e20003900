import { chmodSync, constants, mkdirSync, rmSync } from 'node:fs';
import { copyFile, link, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import type { Executable } from '../languages/executable.ts';
import type { Box } from '../sandbox/box.ts';
import { type Content, INLINE_BYTES, sizeOf, startOf } from '../sandbox/content.ts';
import type { RunLimits } from '../sandbox/limits.ts';
import type { BoxReport } from '../sandbox/protocol.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import { breakdown } from './jury-run.ts';
import { fault, type Ruling, type Subject } from './ruling.ts';

/** Most tests are checked sooner, and so cost the box no word at all. */
const WATCH_AFTER_MS = 50;
const LONGEST_REPLY = 1 << 20;

function parseReply(line: string): Ruling | null {
  try {
    const { verdict, score, message } = JSON.parse(line);
    if (typeof message !== 'string' || (score !== null && typeof score !== 'string')) return null;
    if (verdict === 'JE') return fault(message);
    return verdict === 'AC' || verdict === 'WA' ? { verdict, score, message } : null;
  } catch {
    return null;
  }
}

/**
 * A `podium` checker, alive in a box of its own; `serve` in checkers/kit/checker.ts is the other side.
 * Small files are sent to it, and large ones are linked into its `/test` for the length of one check.
 */
export class ServedChecker {
  /** False once it has ended, or has said something that leaves the conversation in doubt. */
  isSound = true;
  private readonly sandbox: Sandbox;
  private readonly box: Box;
  private readonly channel: Duplex;
  private readonly folder: string;
  private readonly ended: Promise<BoxReport>;
  private received = '';
  private waiter: { resolve(ruling: Ruling): void; reject(error: unknown): void } | null = null;

  constructor(sandbox: Sandbox, executable: Executable, limits: RunLimits) {
    this.sandbox = sandbox;
    this.folder = sandbox.temporaryPath();
    mkdirSync(this.folder);
    chmodSync(this.folder, 0o755);
    this.box = sandbox.newBox();
    this.ended = this.box.run({ ...executable.request(limits, ['--serve'], [[this.folder, '/test']]), serves: true });
    this.ended.then(
      (report) => this.giveUp(breakdown('The checker', report)),
      (error) => {
        this.isSound = false;
        this.waiter?.reject(error);
      },
    );
    this.channel = this.box.channel.setEncoding('utf8').on('data', (text: string) => this.receive(text));
  }

  async check({ test, input, output, answer }: Subject, signal?: AbortSignal): Promise<Ruling> {
    const request: Record<string, unknown> = { args: test.checkerArgs ?? [] };
    const inline: Buffer[] = [];
    const linked: string[] = [];
    try {
      for (const [name, content] of Object.entries<Content>({ input, output, answer })) {
        if (Buffer.isBuffer(content) || content.size <= INLINE_BYTES) {
          inline.push(startOf(content, sizeOf(content)));
          request[name] = sizeOf(content);
        } else {
          linked.push(await this.show(content.path, name));
          request[name] = `/test/${name}`;
        }
      }
      return await this.ask(Buffer.concat([Buffer.from(`${JSON.stringify(request)}\n`), ...inline]), signal);
    } finally {
      for (const path of linked) await rm(path, { force: true });
    }
  }

  async close(): Promise<void> {
    this.isSound = false;
    await this.sandbox.closeBox(this.box);
    rmSync(this.folder, { recursive: true, force: true });
  }

  private async show(source: string, name: string): Promise<string> {
    const path = join(this.folder, name);
    await link(source, path).catch(() => copyFile(source, path, constants.COPYFILE_FICLONE));
    chmodSync(path, 0o444);
    return path;
  }

  private async ask(request: Buffer, signal?: AbortSignal): Promise<Ruling> {
    signal?.throwIfAborted();
    if (!this.isSound) return breakdown('The checker', await this.ended);
    const stop = (): void => this.box.tell('stop');
    let isWatched = false;
    const timer = setTimeout(() => {
      isWatched = true;
      this.box.tell('watch');
    }, WATCH_AFTER_MS);
    signal?.addEventListener('abort', stop);
    try {
      this.channel.write(request);
      return await new Promise((resolve, reject) => {
        this.waiter = { resolve, reject };
      });
    } finally {
      this.waiter = null;
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      if (signal?.aborted) this.isSound = false;
      if (isWatched) this.box.tell('rest');
    }
  }

  private receive(text: string): void {
    if (!this.isSound) return;
    this.received += text;
    if (!text.includes('\n') && this.received.length < LONGEST_REPLY) return;
    const ruling = this.waiter && parseReply(this.received);
    if (ruling) this.waiter?.resolve(ruling);
    else this.giveUp(fault(`The checker's reply makes no sense: ${JSON.stringify(this.received.slice(0, 200))}`));
    this.received = '';
  }

  private giveUp(ruling: Ruling): void {
    this.isSound = false;
    this.waiter?.resolve(ruling);
    this.box.tell('stop');
  }
}
