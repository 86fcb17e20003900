import { LineReader, Rejection, type Source } from './reader.ts';

/** Reads a whole input, and calls `input.reject` if it breaks a constraint. `args` are its group's flags. */
export type Validator = (input: LineReader, args: string[]) => void;

/** Under the flag `--sample` a size may be as low as 1, since many a statement's example is below its constraints. */
export function leastSize(args: string[], least: number): number {
  return args.includes('--sample') ? 1 : least;
}

/** Why the input is invalid, or null if it is valid. */
export function applyValidator(validator: Validator, source: Source, args: string[] = []): string | null {
  const input = new LineReader(source);
  try {
    validator(input, args);
    input.expectEnd();
    return null;
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}

/** The ICPC convention: the input on standard input, and exit status 42 if it is valid. */
export function runValidator(validator: Validator): void {
  const fault = applyValidator(validator, 0, process.argv.slice(2));
  if (fault !== null) console.error(fault);
  process.exitCode = fault === null ? 42 : 43;
}
