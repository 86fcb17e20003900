import { didYouMean } from '../model/spelling.ts';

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

const FLAGS = [...TOLERANCES.keys(), 'case_sensitive', 'space_change_sensitive'];

export function parseNumber(text: string): number | null {
  return NUMBER.test(text) ? Number(text) : null;
}

function describeBadTolerance(flag: string, value: string | undefined): string {
  const found = value === undefined ? 'nothing' : JSON.stringify(value);
  return `${flag} must be followed by a number that is not negative, such as 1e-6 or 0.001, but is followed by ${found}`;
}

function describeBadFlag(flag: string): string {
  const isJoined = /^\w+[\s=:]+\S/.test(flag);
  const hint = isJoined ? ' (a flag and its value are separate arguments)' : didYouMean(flag, FLAGS);
  return `${JSON.stringify(flag)} is not a flag of the default checker${hint || `, whose flags are ${FLAGS.join(', ')}`}`;
}

/** The flags, or what is wrong with them. Of two values for one tolerance the later counts, as a group's should. */
export function parseTokenFlags(args: string[]): TokenFlags | string {
  const flags: TokenFlags = { caseSensitive: false, spaceSensitive: false, absolute: null, relative: null };
  for (let index = 0; index < args.length; index++) {
    const flag = args[index];
    const kinds = TOLERANCES.get(flag);
    if (kinds) {
      const value = args[++index];
      const tolerance = parseNumber(value ?? '');
      if (tolerance === null || tolerance < 0) return describeBadTolerance(flag, value);
      for (const kind of kinds) flags[kind] = tolerance;
    } else if (flag === 'case_sensitive') flags.caseSensitive = true;
    else if (flag === 'space_change_sensitive') flags.spaceSensitive = true;
    else return describeBadFlag(flag);
  }
  return flags;
}
