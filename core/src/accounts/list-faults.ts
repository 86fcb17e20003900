/** What is wrong with the lines of a list. Each fault is a clause, which follows "On line 2, ". */
import type { z } from 'zod';
import { Refusal } from '../refusal.ts';
import { passwordField } from './fields.ts';
import { type Row, SEPARATORS } from './list-file.ts';
import { headsOf } from './list-layout.ts';

const MOST_FAULTS = 10;
/** What a spreadsheet makes of a long number, such as a pupil's. */
const ROUNDED_NUMBER = /^\d[.,]\d+E\+\d+$/;

/** A row may leave out empty cells at its end. One that has too many, or was not split at all, has slipped. */
export function shapeFault(row: Row, header: Row, nameAt: number): string | null {
  const { cells } = row;
  const width = header.cells.length;
  if (headsOf(row)[nameAt] === headsOf(header)[nameAt]) return `the heading of line ${header.line} comes again`;
  if (cells.slice(width).some(Boolean)) {
    return `there are more cells than headings. Put a cell in double quotes if the separator is part of it`;
  }
  const isUnsplit = width > 2 || Object.keys(SEPARATORS).some((separator) => cells[0].includes(separator));
  return cells.length === 1 && width > 1 && isUnsplit ? `there is one cell, under ${width} headings` : null;
}

export function cellFault(what: string, field: z.ZodType, cell: string | null | undefined): string | null {
  if (cell === null || cell === undefined) return null;
  const { error } = field.safeParse(cell);
  if (error) return `the ${what} ${error.issues[0].message}`;
  return ROUNDED_NUMBER.test(cell) ? 'a spreadsheet has rounded a long number. Format its column as text' : null;
}

export function passwordFault(password: string | undefined): string | null {
  if (password?.includes('\n')) return 'the password holds a line break';
  return cellFault('password', passwordField, password);
}

/** A sentence for each row that has a fault. */
export function faultsOn<Line extends Row>(rows: Line[], faultOn: (row: Line) => string | null): string[] {
  return rows.flatMap((row) => {
    const fault = faultOn(row);
    return fault ? [`On line ${row.line}, ${fault}.`] : [];
  });
}

export function refuseFaults(faults: string[]): void {
  const more = faults.length > MOST_FAULTS ? ['There are more faults after these.'] : [];
  if (faults.length > 0) throw new Refusal('invalid', [...faults.slice(0, MOST_FAULTS), ...more].join(' '));
}
