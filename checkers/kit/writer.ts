import { writeAll } from './descriptors.ts';

const CHUNK_BYTES = 1 << 16;
const MAX_INT_BYTES = 18;
const SPACE = 32;
const LINE_FEED = 10;
const ZERO = 48;

/** Writes tokens with one space between those of a line, a chunk at a time. */
export class Writer {
  private readonly sink: (bytes: Uint8Array) => void;
  private readonly buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  private length = 0;
  private midLine = false;

  /** `sink` is a file descriptor, or a function that must be done with the bytes when it returns. */
  constructor(sink: number | ((bytes: Uint8Array) => void)) {
    this.sink = typeof sink === 'number' ? (bytes: Uint8Array): void => writeAll(sink, bytes) : sink;
  }

  int(value: number): void {
    if (value < 0 || value !== (value | 0)) {
      this.word(String(value));
      return;
    }
    this.startToken(MAX_INT_BYTES);
    let digits = 1;
    for (let power = 10; power <= value; power *= 10) digits++;
    for (let at = this.length + digits - 1, rest = value; at >= this.length; at--) {
      const higher = (rest / 10) | 0;
      this.buffer[at] = ZERO + rest - higher * 10;
      rest = higher;
    }
    this.length += digits;
  }

  /** `text` is ASCII. */
  word(text: string): void {
    this.startToken(text.length);
    if (text.length < CHUNK_BYTES - 1) {
      this.length += this.buffer.write(text, this.length, 'latin1');
    } else {
      this.flush();
      this.sink(Buffer.from(text, 'latin1'));
    }
  }

  /** Writes the tokens, if any, and ends the line. */
  line(...tokens: (number | string)[]): void {
    for (const token of tokens) {
      if (typeof token === 'number') this.int(token);
      else this.word(token);
    }
    if (this.length === CHUNK_BYTES) this.flush();
    this.buffer[this.length++] = LINE_FEED;
    this.midLine = false;
  }

  /** Like `line`, for more integers than a call can take. */
  lineOfInts(values: ArrayLike<number>): void {
    for (let index = 0; index < values.length; index++) this.int(values[index]);
    this.line();
  }

  flush(): void {
    this.sink(this.buffer.subarray(0, this.length));
    this.length = 0;
  }

  private startToken(bytes: number): void {
    if (this.length + bytes + 1 > CHUNK_BYTES) this.flush();
    if (this.midLine) this.buffer[this.length++] = SPACE;
    this.midLine = true;
  }
}

/** Everything that `write` writes, as text. */
export function written(write: (output: Writer) => void): string {
  const chunks: Buffer[] = [];
  const output = new Writer((bytes: Uint8Array): void => void chunks.push(Buffer.from(bytes)));
  write(output);
  output.flush();
  return Buffer.concat(chunks).toString('latin1');
}
