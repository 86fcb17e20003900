import { stringify } from 'csv-stringify/sync';

/**
 * A spreadsheet runs what starts with a sign, `=` or `@`, and reads `007`, `1e5`, `mar-1` or `true` as a value. Only
 * a leading apostrophe keeps those text, so every name has one unless it starts with a letter and is none of them.
 */
export function spreadsheetText(text: string): string {
  const valueLike = /^(true|false|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[\s./-]*\d.*)$/i;
  return /^\p{L}/u.test(text) && !valueLike.test(text) ? text : `'${text}`;
}

/** UTF-8, with the byte-order mark that Excel needs to see that it is. */
export function toCsv(rows: unknown[][]): string {
  return stringify(rows, { bom: true, record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ });
}
