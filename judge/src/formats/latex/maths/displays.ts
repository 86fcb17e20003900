import { step } from '../commands/counters.ts';
import type { Reader } from '../reader.ts';
import type { Token } from '../tokens.ts';
import type { Formula } from './model.ts';
import { readFormula } from './read.ts';

/** The environment of KaTeX's that shows each of LaTeX's. */
const SHOWN_AS: Record<string, string> = {
  equation: 'gather*',
  gather: 'gather*',
  multline: 'gather*',
  align: 'align*',
  flalign: 'align*',
  eqnarray: 'align*',
  alignat: 'alignat*',
};

export const DISPLAYS = Object.keys(SHOWN_AS).flatMap((name) => [name, `${name}*`]);

/** Rows are numbered here and not by KaTeX, so that references can give the numbers. */
function withNumber(reader: Reader, row: Formula, isNumbered: boolean): string {
  const getsNumber = isNumbered && row.tag === undefined && row.tex !== '';
  const number = getsNumber ? String(step(reader, 'equation')) : row.tag;
  for (const label of row.labels) reader.labels.set(label, `Equation\t${number ?? ''}`);
  return getsNumber ? `${row.tex}\\tag{${number}}` : row.tex;
}

/** The rest of an environment such as `align`. */
export function readDisplay(reader: Reader, name: string): Pick<Formula, 'tex' | 'after'> {
  const kind = name.replace('*', '');
  const isOneFormula = kind === 'equation' || kind === 'multline';
  const columns = kind === 'alignat' ? `{${reader.name()}}` : '';
  const rows: Formula[] = [];
  const isEnd = (token: Token, depth: number): boolean => token === `\\end${name}` || (token === '\\\\' && depth === 0);
  do {
    // `a &=& b` becomes `a &= b`, with room round the sign whatever it is.
    rows.push(readFormula(reader, isEnd, kind === 'eqnarray' ? ['&\\;', '\\;'] : []));
  } while (rows[rows.length - 1].end === '\\\\');
  if (rows[rows.length - 1].end === undefined) reader.findings.add('fault', `a missing \\end{${name}}`);
  if (isOneFormula) rows[rows.length - 1].labels = rows.flatMap((row) => row.labels);
  const lines = rows.map((row, index) =>
    withNumber(reader, row, name === kind && (!isOneFormula || index === rows.length - 1)),
  );
  const shown = SHOWN_AS[kind];
  const tex = `\\begin{${shown}}${columns}${lines.filter((line) => line !== '').join(' \\\\ ')}\\end{${shown}}`;
  return { tex: isOneFormula && lines.length === 1 ? lines[0] : tex, after: rows.flatMap((row) => row.after) };
}
