import { createReadStream } from 'node:fs';

const LINE_FEED = 10;
const SPACE = 32;

/** The line of the first file on which the two first differ in anything but white space. */
export async function firstDifferingLine(path: string, otherPath: string): Promise<number> {
  const others = createReadStream(otherPath).map((chunk: Buffer) => chunk.filter((byte) => byte > SPACE));
  const otherChunks = others[Symbol.asyncIterator]();
  let other: Buffer | undefined = Buffer.alloc(0);
  let at = 0;
  let line = 1;
  try {
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      for (const byte of chunk) {
        if (byte === LINE_FEED) line++;
        if (byte <= SPACE) continue;
        for (; other && at === other.length; at = 0) other = (await otherChunks.next()).value;
        if (other?.[at++] !== byte) return line;
      }
    }
    return Math.max(1, line - 1);
  } finally {
    await otherChunks.return?.();
  }
}
