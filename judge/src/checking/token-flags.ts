/** The settings of the ICPC default validator. A tolerance is null where none is given. */
export interface TokenFlags {
  caseSensitive: boolean;
  spaceSensitive: boolean;
  absolute: number | null;
  relative: number | null;
}

/** The format's own syntax, which is stricter than `Number`: no hexadecimal, no `inf`, no `nan`. */
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

const TOLERANCES = new Map<string, ('absolute' | 'relative')[]>([
  ['float_absolute_tolerance', ['absolute']],
  ['float_relative_tolerance', ['relative']],
  ['float_tolerance', ['absolute', 'relative']],
]);

export function parseNumber(text: string): number | null {
  return NUMBER.test(text) ? Number(text) : null;
}

/** The flags, or what is wrong with them. Of two values for one tolerance the later counts, as a group's should. */
export function parseTokenFlags(args: string[]): TokenFlags | string {
  const flags: TokenFlags = { caseSensitive: false, spaceSensitive: false, absolute: null, relative: null };
  for (let index = 0; index < args.length; index++) {
    const flag = args[index];
    const kinds = TOLERANCES.get(flag);
    if (kinds) {
      const tolerance = parseNumber(args[++index] ?? '');
      if (tolerance === null || tolerance < 0) return `${flag} must be followed by a number that is not negative`;
      for (const kind of kinds) flags[kind] = tolerance;
    } else if (flag === 'case_sensitive') flags.caseSensitive = true;
    else if (flag === 'space_change_sensitive') flags.spaceSensitive = true;
    else return `${JSON.stringify(flag)} is not a flag of the default checker`;
  }
  return flags;
}
