import type { MarkdownIt, StateCore } from 'markdown-it';
import type { Faults } from './faults.ts';
import { mapSpans } from './markdown-maths.ts';

/** Stands for a bar that divides no cells. Markdown has already replaced any that the author wrote. */
const BAR = '\0';

function cellsOf(row: string): string[] {
  const cells = row
    .replace(/^[\s>]+/, '')
    .trimEnd()
    .split(/(?<!\\)\|/);
  return cells.slice(cells[0] === '' ? 1 : 0, cells.at(-1) === '' ? -1 : undefined);
}

/** The number of columns, if this is the line under a table's heading. */
function columnsOf(line = ''): number {
  const cells = line.includes('|') ? cellsOf(line) : [];
  return cells.every((cell) => /^:?-+:?$/.test(cell.trim())) ? cells.length : 0;
}

/** A row with too many cells has bars in its formulas or code. Any other is left alone: it may be `| 5$ | 6$ |`. */
function hideBars(state: StateCore): void {
  let columns = 0;
  const hide = (line: string, index: number, lines: string[]): string => {
    columns = line.trim() === '' ? 0 : columns || columnsOf(lines[index + 1]);
    if (columns === 0 || cellsOf(line).length <= columns) return line;
    return mapSpans(line, (span) => (/(?<!\\)\|/.test(span) ? span.replaceAll('|', BAR) : span));
  };
  state.src = state.src.split('\n').map(hide).join('\n');
}

function restoreBars({ src, tokens, env }: StateCore): void {
  const lines = src.split('\n');
  let columns = 0;
  for (const token of tokens) {
    token.content = token.content.replaceAll(BAR, '|');
    if (token.type === 'table_open' && token.map) columns = columnsOf(lines[token.map[0] + 1]);
    if (token.type !== 'tr_open' || !token.map) continue;
    const row = lines[token.map[0]];
    if (cellsOf(row).slice(columns).join('').trim() !== '') {
      (env as { faults: Faults }).faults.add('cells', row.replaceAll(BAR, '|'));
    }
  }
}

/** Lets a cell hold `$|x|$`, and reports the cells that a table drops to `env.faults`. */
export function barsInCells(markdown: MarkdownIt): void {
  markdown.core.ruler.before('block', 'hide_bars', hideBars);
  markdown.core.ruler.after('block', 'restore_bars', restoreBars);
}
