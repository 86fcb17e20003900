import { isAscii } from 'node:buffer';

/** The same chunks, and once they have all been read, whether they were UTF-8. */
export function watchUtf8(source: AsyncIterable<Buffer>): { chunks: AsyncIterable<Buffer>; isUtf8(): boolean } {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let isSound = true;
  const check = (chunk?: Buffer): void => {
    try {
      decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      isSound = false;
    }
  };
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const chunk of source) {
      // Of ASCII, the first byte is enough to show a character that the last chunk left unfinished.
      if (isSound) check(isAscii(chunk) ? chunk.subarray(0, 1) : chunk);
      yield chunk;
    }
    check();
  }
  return { chunks: chunks(), isUtf8: () => isSound };
}
