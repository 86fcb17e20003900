/** Where a formula begins and ends in running text, and which dollar signs are just dollar signs. */
export interface Formula {
  tex: string;
  display: boolean;
}

export interface FoundFormula extends Formula {
  /** The index just after it. */
  end: number;
}

export const DISPLAY_ENVIRONMENT = String.raw`(?:equation|align|alignat|gather)\*?`;

/** A formula may hold `a<b>c`, but does not run from one element into another. */
const TAG = String.raw`<\/[a-z][a-z\d]*>|<[a-z][a-z\d]*\s+[a-z-]+=["']|<(?:p|div|li|t[dhr]|pre|code)>`;
/** Text in a formula may hold formulas of its own. */
const TEXT_GROUP = String.raw`\\(?:text[a-z]*|[hm]box)\{(?:[^{}]|\{[^{}]*\})*\}`;
/** Each piece is matched in one way only, so that a formula with no end fails in linear time. */
const IN_DOLLARS = String.raw`(?:${TEXT_GROUP}|(?!${TEXT_GROUP}|${TAG})(?:\\[^]|[^\\$\x60]))+`;
const IN_BRACKETS = String.raw`(?:(?!${TAG})(?:\\[^()[\]]|[^\\]))+`;

const FORMULA = new RegExp(
  [
    // Polygon writes three dollar signs for one, and six for two.
    String.raw`(?<fence>[$]{6}|[$]{1,3})(?<dollars>${IN_DOLLARS})\k<fence>`,
    String.raw`[$]\x60(?<ticks>[^\x60]+)\x60[$]`,
    String.raw`\\\((?<round>${IN_BRACKETS})\\\)|\\\[(?<square>${IN_BRACKETS})\\\]`,
    String.raw`\\begin\{(?<name>${DISPLAY_ENVIRONMENT})\}(?:(?!\\begin\{\k<name>\})[^])*?\\end\{\k<name>\}`,
  ].join('|'),
  'y',
);

/** As in: a coin is shown by '$'. */
const QUOTED = /^((["'*_])\$+\2|“\$+”|‘\$+’|「\$+」|\(\$+\)|（\$+）|\[\$+\])/;
/** A word next to another, a clause that is cut off, or a script with no spaces. */
const PROSE =
  /\p{L}{2}[,.;:!?]?\s+["'(]?[\p{L}\d]|[\p{L}\d][,.;:!?"')]?\s+\p{L}{2}|^[,.;:]\s|.[,.;:]$|[\u3000-\u9fff\uff00-\uffef]/u;

/** Whether what lies between two single dollar signs is maths, and not the words between two prices. */
function isMaths(before: string, tex: string, after: string): boolean {
  const isLoose = /^\s|\s$|^["'),.;:!?]+\s|^\d+[，。；]\p{Lo}/u.test(tex) || /\d/.test(before + after);
  if (!isLoose) return true;
  if (/\\[([]/.test(tex)) return false;
  if (/\\[a-z]{2}/i.test(tex)) return true;
  if (/\d/.test(after) && /^\s*\d|\s$/.test(tex)) return false;
  return /\b[a-z]_|\^/i.test(tex) || !PROSE.test(tex.trim());
}

/** The formula that begins at `start`, if one does. */
export function formulaAt(text: string, start: number): FoundFormula | null {
  FORMULA.lastIndex = start;
  const match = FORMULA.exec(text);
  if (!match?.groups) return null;
  const { fence, dollars, ticks, round, square } = match.groups as Record<string, string | undefined>;
  const end = FORMULA.lastIndex;
  if (start > 0 && QUOTED.test(text.slice(start - 1, start + 7))) return null;
  const tex = dollars ?? ticks ?? round ?? square ?? match[0];
  if (tex.trim() === '' || (fence === '$' && !isMaths(text.charAt(start - 1), tex, text.charAt(end)))) return null;
  return { tex, display: fence ? fence.length % 2 === 0 : (ticks ?? round) === undefined, end };
}
