import { styleText } from 'node:util';
import type { Verdict } from '@podium/judge';

/** A program's words may hold anything, and a terminal would obey some of it. */
export function printable(text: string, replace = (_character: string): string => '\ufffd'): string {
  return text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, replace);
}

export function oneLine(text: string): string {
  return printable(text.trim().replace(/\s+/g, ' '));
}

/** Colour is left out where the output is no terminal. */
export function paint(verdict: Verdict, text: string = verdict): string {
  return styleText(verdict === 'AC' ? 'green' : verdict === 'JE' ? 'magenta' : 'red', text);
}

export interface Column {
  title: string;
  width: number;
  right?: boolean;
}

/** Rows are printed as they come, so the widths are fixed beforehand. */
export function formatRow(columns: Column[], cells: string[] = columns.map(({ title }) => title)): string[] {
  return columns.map(({ title, width, right }, index) => {
    const room = Math.max(width, title.length);
    return right ? cells[index].padStart(room) : cells[index].padEnd(room);
  });
}

export function printRow(cells: string[]): void {
  console.log(cells.join('  ').trimEnd());
}

/** A table whose rows are all known. A column with nothing in it is left out. */
export function printTable(heads: Omit<Column, 'width'>[], rows: string[][]): void {
  const cells = rows.map((row) => row.map(oneLine));
  const columns = heads.map((head, index) => {
    return { ...head, title: oneLine(head.title), width: widestOf(cells.map((row) => row[index])) };
  });
  for (const row of [undefined, ...cells]) printRow(formatRow(columns, row).filter((_, at) => columns[at].width > 0));
}

export function widestOf(texts: string[]): number {
  return texts.reduce((widest, text) => Math.max(widest, text.length), 0);
}

export function formatTime(timeMs: number): string {
  return `${Math.round(timeMs)} ms`;
}

export function percent(ratio: number): string {
  return `${(100 * ratio).toFixed(2)}%`;
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
