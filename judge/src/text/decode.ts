/** The one place where a file that a person saved becomes text. */
import { isAscii, isUtf8 } from 'node:buffer';
import { CODE_PAGES, decodeAs } from './code-pages.ts';
import { declaredEncoding } from './declared.ts';
import { type Guess, guessEncoding, shareExpected } from './guess.ts';
import { HEAD_BYTES, unicodeForm } from './unicode-form.ts';

const LEAST_ASCII_IN_UTF16 = 0.1;
const LEAST_SOUND_IN_UTF8 = 0.8;
const MOST_BYTES_BY_CHANCE = 16;

export interface DecodedText {
  /** Without a byte order mark. */
  text: string;
  /** Null if the file is sound Unicode, or says what it is. */
  guess: Guess | null;
}

/** A stray byte in UTF-8 should spoil one character, not all the others. Other encodings rarely look so much like it. */
function isNearlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString();
  let [beyondAscii, sound] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    if (text[at] <= '\x7f') continue;
    beyondAscii++;
    if (text[at] !== '\ufffd') sound++;
  }
  return sound >= LEAST_SOUND_IN_UTF8 * beyondAscii;
}

/** Sound UTF-8 comes before a declaration, which stays behind when a text is pasted or saved again. */
function knownEncoding(bytes: Buffer): string | null {
  const { encoding } = unicodeForm(bytes, LEAST_ASCII_IN_UTF16);
  if (encoding && encoding !== 'utf-8') return encoding;
  if (isUtf8(bytes)) return 'utf-8';
  const declared = encoding ? null : declaredEncoding(bytes);
  return declared && !decodeAs(bytes, declared).includes('\ufffd') ? declared : null;
}

/** A word or two of East Asian text can be sound UTF-8 by chance, which then has a few unusual letters. */
function mayBeUtf8ByChance(bytes: Buffer): boolean {
  if (isAscii(bytes) || !isUtf8(bytes) || unicodeForm(bytes).encoding) return false;
  const text = bytes.toString();
  return bytes.length - text.length <= MOST_BYTES_BY_CHANCE && /[^\0-\xff]/.test(text);
}

/** The code page in which every character is expected, if as UTF-8 none is. */
function encodingBehindChance(bytes: Buffer, expected?: ReadonlySet<string>): string | undefined {
  if (!expected?.size || !mayBeUtf8ByChance(bytes) || shareExpected(bytes.toString(), expected) > 0) return undefined;
  return CODE_PAGES.find(({ name, everyday }) => everyday && shareExpected(decodeAs(bytes, name), expected) === 1)
    ?.name;
}

/** Whether `expected` could change how the bytes are read. */
export function isInDoubt(bytes: Buffer): boolean {
  return needsGuess(bytes) || mayBeUtf8ByChance(bytes);
}

export function needsGuess(bytes: Buffer): boolean {
  return knownEncoding(bytes) === null;
}

/** `expected` has characters that the text may well hold, which settle what a word or two cannot. */
export function decodeText(bytes: Buffer, expected?: ReadonlySet<string>): DecodedText {
  const hidden = encodingBehindChance(bytes, expected);
  if (hidden) return { text: decodeAs(bytes, hidden), guess: { encoding: hidden, sure: false } };
  const known = knownEncoding(bytes);
  if (known) return { text: decodeAs(bytes, known), guess: null };
  const isDamagedUtf8 = unicodeForm(bytes).encoding === 'utf-8' || isNearlyUtf8(bytes);
  const guess = isDamagedUtf8 ? { encoding: 'UTF-8', sure: false } : guessEncoding(bytes, expected);
  return { text: decodeAs(bytes, guess.encoding), guess };
}

/** With LF line ends, and without the mark that DOS editors put at the end. */
export function withPlainLines(text: string): string {
  const lines = text.replace(/\r\n?/g, '\n');
  return lines.endsWith('\x1a') ? lines.slice(0, -1) : lines;
}

/** For a search in a source. What is compiled or shown is read with the help of its problem's tests. */
export function decodeSource(bytes: Uint8Array): string {
  return decodeText(Buffer.from(bytes)).text;
}

/** A file's start as UTF-8, less a character that the cut has split. */
function headOf(start: Buffer): string {
  return new TextDecoder().decode(start.subarray(0, HEAD_BYTES), { stream: true });
}

/** Whether a file starts as text in a code page does: not as UTF-8, and not as binary data. */
export function isLegacyStart(start: Buffer): boolean {
  const head = headOf(start);
  return head.includes('\ufffd') && !head.includes('\0') && !start.includes('\ufffd');
}

/** The characters beyond ASCII in those of the files' starts that are UTF-8. */
export function charactersIn(starts: Buffer[]): Set<string> {
  const texts = starts.map(headOf).filter((head) => !head.includes('\ufffd'));
  return new Set(texts.join('').match(/\P{ASCII}/gu));
}

/** What to tell the owner of the `count` files that `subject` names, after a guess. */
export function guessWarning(subject: string, encoding: string, count = 1): string {
  const [is, it] = count === 1 ? ['is', 'the file'] : ['are', 'the files'];
  const reading =
    encoding === 'UTF-8'
      ? 'UTF-8 but for some bytes, which were replaced'
      : `not saved as UTF-8, so ${encoding} was assumed`;
  return `${subject} ${is} ${reading}. To be sure of every letter, save ${it} as UTF-8.`;
}
