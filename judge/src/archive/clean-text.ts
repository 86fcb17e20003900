import iconv from 'iconv-lite';
import { HEAD_BYTES, unicodeForm } from '../text/unicode-form.ts';

/** Each change as it ends the sentence "3 files ...". */
export const TEXT_CHANGES = {
  wide: 'converted from UTF-16 or UTF-32 to UTF-8',
  mark: 'stripped of a byte order mark',
  endings: 'converted from CRLF or CR line endings',
  newline: 'given a missing last newline',
  endMark: 'stripped of a DOS end-of-file mark',
  binary: 'taken for binary data, and left unchanged',
} as const;
export type TextChange = keyof typeof TEXT_CHANGES;

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const END_OF_FILE = 26;

type Decoder = ReturnType<typeof iconv.getDecoder>;

/** iconv-lite would break a UTF-16 surrogate pair that two chunks share; only it knows UTF-32. */
function decoderFor(encoding: string): Decoder {
  if (encoding === 'utf-32le' || encoding === 'utf-32be') return iconv.getDecoder(encoding);
  const decoder = new TextDecoder(encoding);
  return {
    write: (bytes: Buffer): string => decoder.decode(bytes, { stream: true }),
    end: (): string => decoder.decode(),
  };
}

/** The same bytes, the first chunk of which holds the whole head. */
async function* withWholeHead(source: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let head: Buffer | null = Buffer.alloc(0);
  for await (const chunk of source) {
    if (head === null) {
      yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
      continue;
    }
    head = Buffer.concat([head, chunk]);
    if (head.length < HEAD_BYTES) continue;
    yield head;
    head = null;
  }
  if (head?.length) yield head;
}

/** Line endings and the end of the text, over chunks that may split anywhere. */
class LineCleaner {
  private readonly changes: Set<TextChange>;
  private afterReturn = false;
  private heldEndMark = false;
  private last = LINE_FEED;

  constructor(changes: Set<TextChange>) {
    this.changes = changes;
  }

  write(chunk: Buffer): Buffer {
    if (chunk.length === 0) return chunk;
    let bytes = this.heldEndMark ? Buffer.concat([Buffer.of(END_OF_FILE), chunk]) : chunk;
    if (this.afterReturn && bytes[0] === LINE_FEED) bytes = bytes.subarray(1);
    this.afterReturn = chunk.at(-1) === CARRIAGE_RETURN;
    this.heldEndMark = chunk.at(-1) === END_OF_FILE;
    if (this.heldEndMark) bytes = bytes.subarray(0, -1);
    if (bytes.includes(CARRIAGE_RETURN)) {
      this.changes.add('endings');
      bytes = Buffer.from(bytes.toString('latin1').replace(/\r\n?/g, '\n'), 'latin1');
    }
    this.last = bytes.at(-1) ?? this.last;
    return bytes;
  }

  end(): Buffer {
    if (this.heldEndMark) this.changes.add('endMark');
    if (this.last === LINE_FEED) return Buffer.alloc(0);
    this.changes.add('newline');
    return Buffer.of(LINE_FEED);
  }
}

/** A text as Linux programs expect it, in constant memory. What had to change is added to `changes`. */
export async function* cleanText(source: AsyncIterable<Uint8Array>, changes: Set<TextChange>): AsyncGenerator<Buffer> {
  const lines = new LineCleaner(changes);
  let decoder: Decoder | null = null;
  let kind: 'text' | 'binary' | null = null;
  for await (let chunk of withWholeHead(source)) {
    if (kind === null) {
      const head = chunk.subarray(0, HEAD_BYTES);
      const { encoding, markBytes } = unicodeForm(head);
      kind = encoding === null && head.includes(0) ? 'binary' : 'text';
      if (kind === 'binary') changes.add('binary');
      if (encoding) changes.add(encoding === 'utf-8' ? 'mark' : 'wide');
      if (encoding && encoding !== 'utf-8') decoder = decoderFor(encoding);
      chunk = chunk.subarray(markBytes);
    }
    yield kind === 'binary' ? chunk : lines.write(decoder ? Buffer.from(decoder.write(chunk)) : chunk);
  }
  yield Buffer.concat([lines.write(Buffer.from(decoder?.end() ?? '')), lines.end()]);
}
