import type { StreamParser, StringStream } from '@codemirror/language';
import { clike } from '@codemirror/legacy-modes/mode/clike';

const KEYWORDS = `abstract and array as break case catch class clone const continue declare default do echo else elseif
enum extends final finally fn for foreach function global if implements include instanceof interface isset list match
namespace new or print private protected public readonly require require_once return static switch throw trait try unset
use while xor yield`;

function words(text: string): Record<string, boolean> {
  return Object.fromEntries(text.split(/\s+/).map((word) => [word, true]));
}

/** CodeMirror's simple modes have none for PHP, which is close enough to C. */
export const php: StreamParser<unknown> = clike({
  name: 'php',
  keywords: words(KEYWORDS),
  types: words('bool float int mixed string void'),
  atoms: words('true false null'),
  multiLineStrings: true,
  hooks: {
    '<': (stream: StringStream) => (stream.match('?php') ? 'meta' : false),
    '#'(stream: StringStream): string {
      stream.skipToEnd();
      return 'comment';
    },
  },
});
