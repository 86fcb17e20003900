/** Compares line by line, on bytes. */
import { type Cursor, END, LINE_FEED, quote } from './cursor.ts';

const CARRIAGE_RETURN = 13;
const CONTEXT_BYTES = 40;

function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === END;
}

/** Passes what may be forgiven at the end of a line, and returns whether the line then ends. */
function skipToLineEnd(cursor: Cursor, strict: boolean, passed: number[]): boolean {
  for (let byte = cursor.peek(); !isLineEnd(byte); byte = cursor.peek()) {
    if (byte !== CARRIAGE_RETURN && (strict || (byte !== 32 && byte !== 9))) return false;
    if (passed.length < CONTEXT_BYTES) passed.push(byte);
    cursor.skip();
  }
  return true;
}

/** What stands at a difference, given the bytes of it that have been passed already. */
function describe(cursor: Cursor, passed: number[]): string {
  while (passed.length < CONTEXT_BYTES && !isLineEnd(cursor.peek())) {
    passed.push(cursor.peek());
    cursor.skip();
  }
  if (passed.length > 0) return quote(Buffer.from(passed));
  return cursor.peek() === END ? 'the end of the output' : 'the end of the line';
}

/**
 * The first difference in words, or null if there is none. `strict` forgives carriage returns at the end of a line and
 * a missing last line feed. Otherwise blanks at the end of a line, and empty lines at the end, are forgiven too.
 */
export async function compareLines(output: Cursor, answer: Cursor, strict: boolean): Promise<string | null> {
  for (;;) {
    if (answer.isTired) await answer.pause();
    if (output.isTired) await output.pause();
    output.skipCommon(answer, false);
    const { line } = output;
    let column = 1;
    for (; output.peek() === answer.peek() && !isLineEnd(answer.peek()); column++) {
      output.skip();
      answer.skip();
    }
    if (output.peek() === END && answer.peek() === END) return null;
    const oneHasEnded = column === 1 && (output.peek() === END || answer.peek() === END);
    const found: number[] = [];
    const expected: number[] = [];
    const bothEnd = skipToLineEnd(output, strict, found) && skipToLineEnd(answer, strict, expected);
    if (!bothEnd || (strict && oneHasEnded)) {
      return `Line ${line}, column ${column}: expected ${describe(answer, expected)}, found ${describe(output, found)}.`;
    }
    if (output.peek() !== END) output.skip();
    if (answer.peek() !== END) answer.skip();
  }
}
