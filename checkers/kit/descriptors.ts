import { readSync, writeSync } from 'node:fs';

/** Repeats a call while it meets EAGAIN: a terminal or a shared pipe may be in non-blocking mode. */
function blocking(call: () => number): number {
  for (;;) {
    try {
      return call();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Reads into `buffer` from `offset` on. Returns the number of bytes, which is 0 only at the end of the file. */
export function readSome(descriptor: number, buffer: Uint8Array, offset: number): number {
  return blocking(() => readSync(descriptor, buffer, offset, buffer.length - offset, null));
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) done += blocking(() => writeSync(descriptor, bytes, done));
}
