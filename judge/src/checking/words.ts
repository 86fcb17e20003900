import { type Cursor, END, LINE_FEED } from './cursor.ts';

function isBlank(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13 && byte !== LINE_FEED);
}

function isInWord(byte: number): boolean {
  return byte !== END && byte !== LINE_FEED && !isBlank(byte);
}

/** CMS's comparison: each line holds the same words, and empty last lines do not count. Null if they agree. */
export async function compareWords(output: Cursor, answer: Cursor): Promise<string | null> {
  for (let word = 1; output.peek() !== END || answer.peek() !== END; word++) {
    for (const cursor of [output, answer]) {
      if (cursor.isTired) await cursor.pause();
      while (isBlank(cursor.peek())) cursor.skip();
    }
    while (isInWord(answer.peek()) && output.peek() === answer.peek()) {
      output.skip();
      answer.skip();
    }
    if (isInWord(output.peek()) || isInWord(answer.peek())) {
      return `Line ${Math.max(output.line, answer.line)}: word ${word} is not as in the answer.`;
    }
    if (isBlank(output.peek()) || isBlank(answer.peek())) continue;
    for (const cursor of [output, answer]) if (cursor.peek() !== END) cursor.skip();
    word = 0;
  }
  return null;
}
