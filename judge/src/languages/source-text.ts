import { isUtf8 } from 'node:buffer';

/** UTF-16 shows in its byte order mark, or else in the zero half of the ASCII characters that a source begins with. */
function utf16Encoding([first, second, third, fourth]: Uint8Array): string | null {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be';
  return null;
}

/** A stray byte in UTF-8 should spoil one character, not all the others. Other encodings rarely look so much like it. */
function isNearlyUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = new TextDecoder().decode(bytes).replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\ufffd', '').length >= 0.8 * beyondAscii.length;
}

/** A source as text, without its byte order mark: UTF-8, UTF-16, GBK, or failing those Windows-1252. */
export function decodeSource(bytes: Uint8Array): string {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const unicode = utf16Encoding(bytes) ?? (marked || isUtf8(bytes) || isNearlyUtf8(bytes) ? 'utf-8' : null);
  if (unicode) return new TextDecoder(unicode).decode(bytes);
  try {
    return new TextDecoder('gb18030', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
