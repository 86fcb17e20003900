/** The ICPC default validator, on bytes. */
import { type Cursor, END, quote } from './cursor.ts';
import { parseNumber, type TokenFlags } from './token-flags.ts';

/** A longer token is compared as text only. */
const LONGEST_NUMBER = 4096;

/** Space, tab, LF, VT, FF and CR. */
function isSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

function lowerCase(byte: number): number {
  return byte >= 65 && byte <= 90 ? byte + 32 : byte;
}

/** The start of the token that a cursor is reading. */
class Token {
  length = 0;
  private readonly start = Buffer.allocUnsafe(LONGEST_NUMBER);

  /** Takes the token's next byte from the cursor, or returns {@link END} if it has no more. */
  advance(cursor: Cursor): number {
    const byte = cursor.peek();
    if (byte === END || isSpace(byte)) return END;
    cursor.skip();
    if (this.length < LONGEST_NUMBER) this.start[this.length] = byte;
    this.length++;
    return byte;
  }

  /** Reads on to the token's end, or until it is too long to be a number. */
  finish(cursor: Cursor): void {
    while (this.length <= LONGEST_NUMBER && this.advance(cursor) !== END);
  }

  number(): number | null {
    return this.length > LONGEST_NUMBER ? null : parseNumber(this.start.toString('latin1', 0, this.length));
  }

  toString(): string {
    return this.length === 0 ? 'the end of the output' : quote(this.start.subarray(0, this.length));
  }
}

function isClose(found: Token, expected: Token, { absolute, relative }: TokenFlags): boolean {
  if (absolute === null && relative === null) return false;
  const [value, wanted] = [found.number(), expected.number()];
  if (value === null || wanted === null || !Number.isFinite(wanted)) return false;
  return Math.abs(value - wanted) <= Math.max(absolute ?? 0, (relative ?? 0) * Math.abs(wanted));
}

/** Passes the blanks at both cursors, and returns whether they were the same. */
function skipSpace(output: Cursor, answer: Cursor, mustMatch: boolean): boolean {
  while (mustMatch && (isSpace(output.peek()) || isSpace(answer.peek()))) {
    if (output.peek() !== answer.peek()) return false;
    output.skip();
    answer.skip();
  }
  while (isSpace(output.peek())) output.skip();
  while (isSpace(answer.peek())) answer.skip();
  return true;
}

/** Reads both tokens in step, up to their ends or their first difference. */
function areSame(output: Cursor, answer: Cursor, found: Token, expected: Token, caseSensitive: boolean): boolean {
  found.length = 0;
  expected.length = 0;
  for (;;) {
    const byte = found.advance(output);
    const wanted = expected.advance(answer);
    if (byte !== wanted && (caseSensitive || lowerCase(byte) !== lowerCase(wanted))) return false;
    if (byte === END) return true;
  }
}

/** The first difference in words, or null if there is none. */
export async function compareTokens(output: Cursor, answer: Cursor, flags: TokenFlags): Promise<string | null> {
  const [found, expected] = [new Token(), new Token()];
  do {
    if (answer.isTired) await answer.pause();
    output.skipCommon(answer, true);
    if (!skipSpace(output, answer, flags.spaceSensitive)) return `Line ${output.line}: the spacing differs.`;
    if (areSame(output, answer, found, expected, flags.caseSensitive)) continue;
    found.finish(output);
    expected.finish(answer);
    if (!isClose(found, expected, flags)) return `Line ${output.line}: expected ${expected}, found ${found}.`;
  } while (expected.length > 0);
  return null;
}
