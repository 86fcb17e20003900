import type { Command } from './reader.ts';
import { PAGE_WIDTH, type Scope } from './scopes.ts';

/** In ems, at the usual size of 11 points. */
const UNITS: Record<string, number> = {
  em: 1,
  ex: 0.43,
  pt: 1 / 11,
  bp: 1 / 11,
  px: 1 / 11,
  pc: 12 / 11,
  mm: 0.259,
  cm: 2.59,
  in: 6.57,
  '\\baselineskip': 1.2,
  '\\paperwidth': 1.3 * PAGE_WIDTH,
  '\\textheight': 1.5 * PAGE_WIDTH,
};

const NUMBER = String.raw`[-+]?\s*(?:\d+[.,]?\d*|[.,]\d+)`;
const NAMED_LENGTH = String.raw`\\[a-z]*(?:width|height|skip|sep|indent|margin|fill)`;
const UNIT = `(?:true)?(?:em|ex|pt|bp|px|pc|mm|cm|in|mu|sp|fil+)|${NAMED_LENGTH}`;
const AMOUNT = `(?:${NUMBER}(?: *(?:${UNIT}))?|-?${NAMED_LENGTH})`;
const GLUE = new RegExp(`^ *=? *${AMOUNT}(?: *plus *${AMOUNT})?(?: *minus *${AMOUNT})? ?`);

/** A length in ems, unless it is one that only LaTeX can work out. */
export function emsOf(length: string | undefined, { textWidth, lineWidth }: Scope): number | undefined {
  const [, factor, unit] = /^([\d.,]*)([a-z]{2}|\\[a-z]+)$/.exec(length?.replace(/[\s{}]/g, '') ?? '') ?? [];
  const widths = {
    '\\textwidth': textWidth,
    '\\columnwidth': textWidth,
    '\\linewidth': lineWidth,
    '\\hsize': lineWidth,
  };
  const ems = Number(factor?.replace(',', '.') || 1) * { ...UNITS, ...widths }[unit as '\\hsize'];
  return ems > 0 ? Number(Math.min(ems, 999).toFixed(2)) : undefined;
}

/** Skips a length or a number that stands without braces, as in `\parindent=0pt` and `\vskip 2mm plus 1mm`. */
export const skipLength: Command = ({ stream }) => {
  stream.takeMatch(GLUE);
};
