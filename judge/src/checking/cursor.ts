import { closeSync, openSync, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { type Content, INLINE_BYTES, NOTHING, startOf } from '../sandbox/content.ts';

export const END = -1;
export const LINE_FEED = 10;

const SPACE = 32;
const CHUNK_BYTES = 1 << 18;
const CHUNKS_BETWEEN_PAUSES = 8;
const QUOTED_BYTES = 60;

/** Reads bytes one at a time, in constant memory. */
export class Cursor {
  /** The line of the next byte, from 1. */
  line = 1;
  /** Whether enough has been read that other work should get a turn. */
  isTired = false;
  private chunk: Buffer;
  private position = 0;
  private end: number;
  private chunks = 0;
  private readonly file: number | null = null;

  constructor(content: Content) {
    if (Buffer.isBuffer(content) || content.size <= INLINE_BYTES) {
      this.chunk = Buffer.isBuffer(content) ? content : startOf(content, INLINE_BYTES);
      this.end = this.chunk.length;
    } else {
      this.file = openSync(content.path, 'r');
      this.chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      this.end = 0;
    }
  }

  /** The next byte, or {@link END}. */
  peek(): number {
    return this.position < this.end || this.refill() ? this.chunk[this.position] : END;
  }

  /** Only after a `peek` that found a byte. */
  skip(): void {
    if (this.chunk[this.position++] === LINE_FEED) this.line++;
  }

  /** A short cut over what both cursors have in memory and in common, up to the last line feed, or space if `inWords`. */
  skipCommon(other: Cursor, inWords: boolean): void {
    const { chunk, position } = this;
    const { chunk: otherChunk, position: otherPosition } = other;
    const limit = Math.min(this.end - position, other.end - otherPosition);
    let passed = 0;
    let lines = 0;
    for (let at = 0; at < limit; at++) {
      const byte = chunk[position + at];
      if (byte !== otherChunk[otherPosition + at]) break;
      if (byte === LINE_FEED) lines++;
      if (byte === LINE_FEED || (inWords && byte === SPACE)) passed = at + 1;
    }
    this.position += passed;
    this.line += lines;
    other.position += passed;
    other.line += lines;
  }

  /** The bytes that are in memory, which are passed over without counting lines. Empty at the end. */
  take(limit: number = CHUNK_BYTES): Buffer {
    if (this.peek() === END) return NOTHING;
    const bytes = this.chunk.subarray(this.position, Math.min(this.end, this.position + limit));
    this.position += bytes.length;
    return bytes;
  }

  async pause(): Promise<void> {
    this.isTired = false;
    await setImmediate();
  }

  close(): void {
    if (this.file !== null) closeSync(this.file);
  }

  private refill(): boolean {
    if (this.file === null) return false;
    this.position = 0;
    this.end = readSync(this.file, this.chunk);
    if (++this.chunks % CHUNKS_BETWEEN_PAUSES === 0) this.isTired = true;
    return this.end > 0;
  }
}

export async function withCursors<Result>(
  output: Content,
  answer: Content,
  compare: (output: Cursor, answer: Cursor) => Promise<Result>,
): Promise<Result> {
  const first = new Cursor(output);
  try {
    const second = new Cursor(answer);
    return await compare(first, second).finally(() => second.close());
  } finally {
    first.close();
  }
}

/** Most accepted outputs are the answer byte for byte, which is far quicker to see than to parse. */
export async function areIdentical(output: Cursor, answer: Cursor): Promise<boolean> {
  for (let expected = answer.take(); expected.length > 0; expected = answer.take()) {
    while (expected.length > 0) {
      const found = output.take(expected.length);
      if (found.length === 0 || !found.equals(expected.subarray(0, found.length))) return false;
      expected = expected.subarray(found.length);
    }
    if (answer.isTired) await answer.pause();
  }
  return output.peek() === END;
}

/** Bytes for a message: short, on one line, and with anything unprintable escaped. */
export function quote(bytes: Buffer): string {
  return JSON.stringify(bytes.toString('utf8', 0, QUOTED_BYTES) + (bytes.length > QUOTED_BYTES ? '...' : ''));
}
