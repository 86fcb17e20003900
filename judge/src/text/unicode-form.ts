/** How much of a file's start is looked at. */
export const HEAD_BYTES = 4096;

const MARKS = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
  ['utf-8', 'efbbbf'],
] as const;

function isTextByte(byte: number): boolean {
  return (byte >= 32 && byte < 127) || (byte >= 9 && byte <= 13);
}

/** UTF-16 with no mark is told by its ASCII characters, which have a zero in the other half. */
function unmarkedWideEncoding(head: Buffer, leastAsciiShare: number): string | null {
  if (head.length < 2 || !head.includes(0)) return null;
  for (const [encoding, low] of [['utf-16le', 0] as const, ['utf-16be', 1] as const]) {
    let plain = 0;
    for (let at = 0; at + 1 < head.length; at += 2) if (head[at + 1 - low] === 0 && isTextByte(head[at + low])) plain++;
    if (2 * plain >= leastAsciiShare * head.length) return encoding;
  }
  return null;
}

/**
 * The form of Unicode that a file's start shows, if any, and the length of its byte order mark. A file that cannot be
 * binary data may be taken for UTF-16 with a smaller share of ASCII.
 */
export function unicodeForm(bytes: Buffer, leastAsciiShare = 0.9): { encoding: string | null; markBytes: number } {
  const [marked, mark = ''] = MARKS.find(([, hex]) => bytes.toString('hex', 0, 4).startsWith(hex)) ?? [];
  const encoding = marked ?? unmarkedWideEncoding(bytes.subarray(0, HEAD_BYTES), leastAsciiShare);
  return { encoding, markBytes: mark.length / 2 };
}
