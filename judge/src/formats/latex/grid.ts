export interface Cell {
  html: string;
  columns: number;
  /** Negative for a cell that reaches upwards. */
  rows: number;
  align?: 'left' | 'center' | 'right';
  colour?: string;
}

/** The cells of a row, by the column that each starts in. */
function byColumn(row: Cell[]): Map<number, Cell> {
  const cells = new Map<number, Cell>();
  let column = 0;
  for (const cell of row) {
    cells.set(column, cell);
    column += cell.columns;
  }
  return cells;
}

/** The cells that would lie under `cell` in another row, unless one of them has content or sticks out. */
function covered(row: Map<number, Cell> | undefined, start: number, cell: Cell): number[] | undefined {
  if (!row) return undefined;
  const columns: number[] = [];
  for (let column = start; column < start + cell.columns; ) {
    const under = row.get(column);
    if (under?.html !== '' || column + under.columns > start + cell.columns) return undefined;
    columns.push(column);
    column += under.columns;
  }
  return columns;
}

/** In LaTeX the cells under a tall one are written and left empty, and in HTML they are left out. */
function spanRows(grid: Map<number, Cell>[], first: number, start: number, cell: Cell): void {
  const step = Math.sign(cell.rows);
  let last = first;
  while (Math.abs(last - first) + 1 < Math.abs(cell.rows)) {
    const columns = covered(grid[last + step], start, cell);
    if (!columns) break;
    last += step;
    for (const column of columns) grid[last].delete(column);
  }
  cell.rows = Math.abs(last - first) + 1;
  grid[first].delete(start);
  grid[Math.min(first, last)].set(start, cell);
}

function cellHtml({ html, columns, rows, align, colour }: Cell): string {
  const styles = [align && align !== 'left' && `text-align:${align}`, colour && `--colour:${colour}`].filter(Boolean);
  const attributes = [
    columns > 1 && ` colspan="${columns}"`,
    rows > 1 && ` rowspan="${rows}"`,
    colour && ' class="shaded"',
    styles.length > 0 && ` style="${styles.join(';')}"`,
  ];
  return `<td${attributes.filter(Boolean).join('')}>${html}</td>`;
}

const MAX_PADDED_COLUMNS = 50;

export function tableHtml(rows: Cell[][]): string {
  const widthOf = (row: Cell[]): number => row.reduce((width, { columns }) => width + columns, 0);
  const width = rows.reduce((widest, row) => Math.max(widest, widthOf(row)), 0);
  const padding = (row: Cell[]): Cell[] =>
    Array.from({ length: Math.min(width, MAX_PADDED_COLUMNS) - widthOf(row) }, () => ({
      html: '',
      columns: 1,
      rows: 1,
    }));
  const grid = rows.map((row) => byColumn([...row, ...padding(row)]));
  for (const [index, row] of grid.entries()) {
    for (const [column, cell] of [...row]) if (cell.rows !== 1) spanRows(grid, index, column, cell);
  }
  const rowHtml = (row: Map<number, Cell>): string =>
    [...row]
      .sort(([a], [b]) => a - b)
      .map(([, cell]) => cellHtml(cell))
      .join('');
  return `<table>\n${grid.map((row) => `<tr>${rowHtml(row)}</tr>\n`).join('')}</table>`;
}
