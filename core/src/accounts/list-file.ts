/** A file that a spreadsheet or a person saved, as rows of cells. */
import { type DecodedText, decodeText, withPlainLines } from '@podium/judge';
import { parse } from 'csv-parse/sync';
import { Refusal } from '../refusal.ts';

export const SEPARATORS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };

const SAVE_AS = 'Save the list as "CSV UTF-8".';
const OTHER_FORMATS: [RegExp, string][] = [
  [/^PK[^\s -\xff]/, "a spreadsheet's or a word processor's own file, such as .xlsx or .ods"],
  [/^\xd0\xcf.\xe0/, "Excel's or Word's own file, such as .xls"],
  [/^%PDF-/, 'a PDF'],
  [/^\{\\rtf/, 'rich text'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, 'a web page or XML'],
  [/^(\xef\xbb\xbf)?\s*(\[\s*["{]|\{\s*")/, 'JSON'],
];

export interface Row {
  /** From 1. A quoted cell may hold line breaks, so that the row ends on a later line. */
  line: number;
  lastLine: number;
  cells: string[];
}

export interface Table {
  separator: string;
  /** Those that are not blank. */
  rows: Row[];
  /** Why the rows stop short, if they do. */
  fault?: string;
}

/** Accounts keep their names, so a guess at the code page has to be a sure one. */
export function decodeList(bytes: Buffer): DecodedText {
  const format = OTHER_FORMATS.find(([start]) => start.test(bytes.toString('latin1', 0, 100)))?.[1];
  if (format) throw new Refusal('invalid', `This is not CSV, but ${format}. ${SAVE_AS}`);
  const { text: saved, guess } = decodeText(bytes);
  const text = withPlainLines(saved);
  const lines = text.split('\n');
  const spoilt = lines.findIndex((line) => /[\ufffd\0]/.test(line));
  const doubtful = guess && !guess.sure ? lines.findIndex((line) => /\P{ASCII}/u.test(line)) : -1;
  const fault = spoilt >= 0 ? spoilt : doubtful;
  if (fault < 0) return { text, guess };
  throw new Refusal('invalid', `Line ${fault + 1} is not UTF-8 text, and a guess could misspell names. ${SAVE_AS}`);
}

/** A cell as one line with single spaces. Undefined if it is empty. */
export function tidied(cell: string | undefined): string | undefined {
  return cell?.normalize('NFC').replace(/\s+/g, ' ').trim() || undefined;
}

function split(text: string, separator: string): Table {
  const rows: Row[] = [];
  let line = 1;
  const on_record = (cells: string[], { lines: lastLine }: { lines: number }): null => {
    if (cells.some((cell) => cell.trim() !== ''))
      rows.push({ line, lastLine, cells: cells.map((cell) => cell.trim()) });
    line = lastLine + 1;
    return null;
  };
  try {
    parse(text, { delimiter: separator, relax_column_count: true, relax_quotes: true, ltrim: true, on_record });
    return { separator, rows };
  } catch {
    return { separator, rows, fault: `The file is not CSV: line ${line} opens a quotation that is never closed.` };
  }
}

/** The table that each separator gives, or only the one that a first line such as `sep=;` names. */
export function readTables(text: string): Table[] {
  const [stated, separator] = /^"?sep=(.)"?[,;\t]*(?=\n|$)/i.exec(text) ?? [''];
  return (separator ? [separator] : Object.keys(SEPARATORS)).map((one) => split(text.slice(stated.length), one));
}
