import type { ComponentChildren, VNode } from 'preact';

export interface Column<Row> {
  head: ComponentChildren;
  cell(row: Row): ComponentChildren;
  /**
   * Any of `number` (aligned right), `grow` (takes the spare width, and wraps), `wide-only` (not on a phone) and
   * `below` (on a phone, a line of its own under the row).
   */
  class?: string;
}

interface TableProps<Row> {
  /** What it lists, for a screen reader. */
  label: string;
  /** A column that is false is left out. */
  columns: (Column<Row> | false)[];
  rows: Row[];
  /** An `id` lets a link jump to the row, and a live update keep it. The class `mine` highlights it. */
  rowProps?(row: Row): { id?: string; class?: string };
  /** Shown in place of a table with no rows. */
  empty?: VNode;
}

export function Table<Row>({ label, columns, rows, rowProps, empty }: TableProps<Row>): VNode {
  if (rows.length === 0 && empty) return empty;
  const shown = columns.filter((column) => column !== false);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
    <section class="table-frame" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {shown.map((column) => (
              <th scope="col" class={column.class}>
                {column.head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr {...rowProps?.(row)}>
              {shown.map((column) => (
                <td class={column.class}>{column.cell(row)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
