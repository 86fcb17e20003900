import type { Reader } from './reader.ts';
import { sourceOf, type Token } from './tokens.ts';

export interface Column {
  align: 'left' | 'center' | 'right';
  /** What `>{…}` and `<{…}` put round each cell. */
  before: Token[];
  after: Token[];
  hasRuleAfter: boolean;
}

const MAX_REPEATS = 100;
const ALIGNMENTS: Record<string, Column['align']> = { c: 'center', C: 'center', S: 'center', r: 'right', R: 'right' };

/** The name under which `\newcolumntype` keeps a letter's definition. */
export function columnMacro(letter: Token): string {
  return `\\column ${letter}`;
}

/** Reads an argument such as `{|l|*{3}{c}|p{4cm}|}`. */
export function readColumns(reader: Reader): Column[] {
  const { stream } = reader;
  return stream.within(stream.argument(), () => {
    const columns: Column[] = [];
    let before: Token[] = [];
    for (let token = reader.next(); token !== undefined; token = reader.next()) {
      const last = columns.at(-1);
      if (reader.scopes.meaningOf(columnMacro(token))) stream.insert([columnMacro(token)]);
      else if (token === '*') {
        const count = Math.min(Number(sourceOf(stream.argument())), MAX_REPEATS);
        const repeated = stream.argument();
        for (let done = 0; done < count; done++) stream.insert(repeated);
      } else if (token === '>') before = stream.argument();
      else if (token === '<' && last) last.after = stream.argument();
      else if (token === '|' && last) last.hasRuleAfter = true;
      else if (token === '@' || token === '!') stream.argument();
      else if (typeof token === 'string' && /^[a-z]$/i.test(token)) {
        columns.push({ align: ALIGNMENTS[token] ?? 'left', before, after: [], hasRuleAfter: false });
        before = [];
        stream.optional();
        if (stream.take('{')) stream.until('}');
      }
    }
    return columns;
  });
}
