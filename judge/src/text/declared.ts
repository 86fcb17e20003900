import iconv from 'iconv-lite';
import { HEAD_BYTES } from './unicode-form.ts';

/** Python's coding line, XML's declaration, HTML's meta element and LaTeX's inputenc. */
const DECLARATIONS = [
  /^(?:[^\r\n]*(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/,
  /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([-\w.]+)/,
  /^\s*<[\s\S]*?<meta\s[^<>]*charset\s*=\s*["']?([-\w.]+)|^\s*<meta\s[^<>]*charset\s*=\s*["']?([-\w.]+)/i,
  /^[ \t]*\\(?:usepackage\s*\[(?=[-\w]+\]\s*\{inputenc\})|inputencoding\s*\{)([-\w]+)/m,
];

/** Names that iconv-lite lacks, and Latin-1, which editors save with the quotes and dashes of Windows-1252. */
const ALIASES: [RegExp, string][] = [
  [/^(ansinew|latin[-_]?1|iso[-_]?8859[-_]1)$/i, 'windows-1252'],
  [/^applemac$/i, 'macroman'],
  [/^latin9$/i, 'iso-8859-15'],
];

/** The declaration itself was read as ASCII, which rules out such names as `utf-16` and `hex`. */
function extendsAscii(encoding: string): boolean {
  return iconv.encodingExists(encoding) && iconv.decode(Buffer.from('a+b-c'), encoding) === 'a+b-c';
}

/** The encoding that a file says it is in, if that is one that can be read. */
export function declaredEncoding(bytes: Buffer): string | null {
  const head = bytes.toString('latin1', 0, HEAD_BYTES);
  const label = DECLARATIONS.flatMap((pattern) => pattern.exec(head)?.slice(1) ?? []).find(Boolean);
  if (!label) return null;
  const encoding = ALIASES.find(([pattern]) => pattern.test(label))?.[1] ?? label;
  return extendsAscii(encoding) ? encoding : null;
}
