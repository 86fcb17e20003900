/** How a list was understood, in sentences. They account for every line and column that was not used. */
import type { DecodedText } from '@podium/judge';
import { type Row, SEPARATORS } from './list-file.ts';
import { linesOf, type Sheet } from './list-layout.ts';

const LONGEST_QUOTE = 60;

export function quote(text: string): string {
  return `“${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text}”`;
}

export function describeGuess({ guess }: DecodedText): string[] {
  return guess ? [`The file is not saved as UTF-8, so ${guess.encoding} was assumed. Check the names.`] : [];
}

export function describeSkipped({ line, cells }: Row, reason: string): string {
  return `Line ${line} was skipped as ${reason}: ${quote(cells.filter(Boolean).join(' '))}.`;
}

function columnName(header: Row | null, column: number): string {
  return header?.cells[column] ? quote(header.cells[column]) : `column ${column + 1}`;
}

/** Such as "Teams are from “Team”; members are from “A” and “B”." What has no column is left out. */
export function describeSources(header: Row | null, sources: Record<string, number[]>): string {
  const clauses = Object.entries(sources).flatMap(([what, columns]) => {
    const names = columns.filter((column) => column >= 0).map((column) => columnName(header, column));
    return names.length > 0 ? [`${what} are from ${names.join(' and ')}`] : [];
  });
  return `${clauses.join('; ').replace(/^./, (letter) => letter.toUpperCase())}.`;
}

function describeColumns({ separator, header, people }: Sheet, used: number[]): string[] {
  const width = header?.cells.length ?? people.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const notes = width > 1 ? [`Cells are separated by ${SEPARATORS[separator] ?? quote(separator)}.`] : [];
  const filled = new Set(people.flatMap(({ cells }) => cells.flatMap((cell, column) => (cell ? [column] : []))));
  const unused = [...filled].filter((column) => !used.includes(column)).sort((a, b) => a - b);
  const names = unused.map((column) => columnName(header, column));
  if (unused.length > 0) notes.push(`These columns were not used: ${names.join(', ')}.`);
  const short = header ? people.filter(({ cells }) => cells.length < width) : [];
  if (short.length > 0) notes.push(`There are fewer cells than headings on ${linesOf(short)}.`);
  return notes;
}

/** `sources` says what was taken from the columns that were `used`. */
export function describeSheet(sheet: Sheet, sources: string, used: number[]): string[] {
  const { titles, header, people } = sheet;
  const joined = [...titles, ...(header ? [header] : []), ...people]
    .filter(({ line, lastLine }) => lastLine > line)
    .map(({ line, lastLine }) => `Lines ${line} to ${lastLine} are one row, because a quoted cell runs through them.`);
  return [
    ...titles.map((row) => describeSkipped(row, 'a title')),
    header ? `Line ${header.line} was taken as the headings. ${sources}` : sources,
    ...describeColumns(sheet, used),
    ...joined,
  ];
}
