import { readSome } from './descriptors.ts';

const CHUNK_BYTES = 1 << 16;
const MAX_DIGITS = 18;
const MAX_REAL_BYTES = 400;
const QUOTED_BYTES = 24;
const LINE_FEED = 10;
const MINUS = 45;
const ZERO = 48;
const REAL = /^-?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$/;

/** An open file descriptor, or the content itself. */
export type Source = number | Uint8Array | string;

/** A text broke a rule. `reader` says which text, and so whose fault it is. */
export class Rejection extends Error {
  readonly reader: Reader;

  constructor(reader: Reader, message: string) {
    super(message);
    this.reader = reader;
  }
}

function isBlank(byte: number): boolean {
  return byte === 32 || byte === LINE_FEED || byte === 13 || byte === 9;
}

/**
 * Reads tokens split on space, tab, CR and LF, in constant memory.
 * Whatever is not the token asked for is a {@link Rejection} that names `what` was expected.
 */
export class Reader {
  /** Names where the caller is, as in `() => "operation 17"`. It opens every rejection. */
  place: (() => string) | null = null;
  /** The line of the next unread byte, from 1. */
  line = 1;

  protected buffer: Buffer;
  protected position = 0;
  protected end = 0;
  private descriptor: number | null = null;

  constructor(source: Source) {
    if (typeof source === 'number') {
      this.descriptor = source;
      this.buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    } else {
      this.buffer = Buffer.from(source);
      this.end = this.buffer.length;
    }
  }

  /** An optional minus and 1 to 18 digits, within `min..max`. */
  int(min: number = Number.MIN_SAFE_INTEGER, max: number = Number.MAX_SAFE_INTEGER, what = 'an integer'): number {
    this.startToken(what, MAX_DIGITS + 2);
    const { buffer, end } = this;
    const negative = buffer[this.position] === MINUS;
    const first = negative ? this.position + 1 : this.position;
    let at = first;
    let value = 0;
    for (; at < end; at++) {
      const digit = buffer[at] - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    if (at === first || at - first > MAX_DIGITS || (at < end && !isBlank(buffer[at]))) {
      this.reject(`expected ${what}, found ${this.quoteToken()}, which is not an integer of 1 to 18 digits`);
    }
    if (negative) value = 0 - value;
    if (value < min || value > max) this.reject(`expected ${what} from ${min} to ${max}, found ${this.quoteToken()}`);
    this.position = at;
    return value;
  }

  /** A finite decimal number, with or without a point or an exponent. */
  real(what = 'a number'): number {
    const length = this.tokenLength(what, MAX_REAL_BYTES);
    const text = this.buffer.toString('latin1', this.position, this.position + length);
    const value = REAL.test(text) ? Number(text) : Number.NaN;
    if (!Number.isFinite(value))
      this.reject(`expected ${what}, found ${this.quoteToken()}, which is not a finite number`);
    this.position += length;
    return value;
  }

  /** Any token of at most `maxBytes`, one character a byte. */
  word(maxBytes: number = 1 << 20, what = 'a word'): string {
    const length = this.tokenLength(what, maxBytes);
    this.position += length;
    return this.buffer.toString('latin1', this.position - length, this.position);
  }

  /** Whether only blanks remain. */
  atEnd(): boolean {
    this.skipBlanks(true);
    return this.position === this.end;
  }

  expectEnd(): void {
    this.place = null;
    if (!this.atEnd()) this.reject(`expected nothing more, found ${this.quoteToken()}`);
  }

  reject(message: string): never {
    throw new Rejection(this, this.place ? `${this.place()}: ${message}` : message);
  }

  /** Moves to the next token, and buffers `lookahead` bytes of it. */
  protected startToken(what: string, lookahead: number): void {
    if (this.atEnd()) this.reject(`expected ${what}, found nothing more`);
    if (this.end - this.position < lookahead) this.fill(lookahead);
  }

  /** Afterwards the next byte is buffered, unless the text has ended. */
  protected skipBlanks(acrossLines: boolean): void {
    for (; this.position < this.end || this.fill(1); this.position++) {
      const byte = this.buffer[this.position];
      if (!isBlank(byte)) return;
      if (byte !== LINE_FEED) continue;
      if (!acrossLines) return;
      this.line++;
    }
  }

  /** The start of the next token, printable whatever its bytes. */
  protected quoteToken(): string {
    this.fill(QUOTED_BYTES + 1);
    let text = '';
    for (let at = this.position; at < this.end && !isBlank(this.buffer[at]); at++) {
      if (at - this.position === QUOTED_BYTES) return `"${text}..."`;
      const byte = this.buffer[at];
      text += byte > 32 && byte < 127 ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, '0')}`;
    }
    return `"${text}"`;
  }

  private tokenLength(what: string, maxBytes: number): number {
    this.startToken(what, 1);
    let length = 0;
    while (this.position + length < this.end || this.fill(length + 1)) {
      if (isBlank(this.buffer[this.position + length])) break;
      if (++length > maxBytes) this.reject(`expected ${what} of at most ${maxBytes} bytes, found ${this.quoteToken()}`);
    }
    return length;
  }

  /** Buffers `count` unread bytes. False if the text ends sooner. */
  private fill(count: number): boolean {
    if (this.descriptor !== null && this.end - this.position < count) {
      const target = count > this.buffer.length ? Buffer.allocUnsafe(2 * count) : this.buffer;
      this.end = this.buffer.copy(target, 0, this.position, this.end);
      this.buffer = target;
      this.position = 0;
      while (this.descriptor !== null && this.end < count) {
        const read = readSome(this.descriptor, this.buffer, this.end);
        if (read === 0) this.descriptor = null;
        this.end += read;
      }
    }
    return this.end - this.position >= count;
  }
}

/** The number that opens an input of several cases. */
export function readCaseCount(input: Reader): number {
  return input.int(1, undefined, 'the number of cases');
}

/** A reader for input validators: a token must be on the current line, and each rejection names its line. */
export class LineReader extends Reader {
  /** Requires the line to be over, trailing blanks aside, and moves to the next. */
  endLine(): void {
    if (!this.atLineEnd()) this.reject(`expected the end of the line, found ${this.quoteToken()}`);
    if (this.position < this.end) this.position++;
    this.line++;
  }

  /** Like `endLine`, after `count` integers within `min..max`. */
  lineOfInts(count: number, min: number, max: number, what: string): number[] {
    const values = Array.from({ length: count }, () => this.int(min, max, what));
    this.endLine();
    return values;
  }

  override reject(message: string): never {
    throw new Rejection(this, `line ${this.line}: ${message}`);
  }

  protected override startToken(what: string, lookahead: number): void {
    if (this.atLineEnd()) this.reject(`expected ${what}, found the end of the line`);
    super.startToken(what, lookahead);
  }

  private atLineEnd(): boolean {
    this.skipBlanks(false);
    return this.position === this.end || this.buffer[this.position] === LINE_FEED;
  }
}
