import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of a command, if it is on PATH. */
export function findCommand(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/**
 * For `describe.runIf(needs('chromium'))`. Says what is skipped where something is missing; in CI, that is a failure.
 * `what` is a command, unless the caller gives `present` itself.
 */
export function needs(what: string, present = findCommand(what) !== undefined): boolean {
  if (present) return true;
  if (process.env.CI) throw new Error(`${what} is missing, and CI may not skip the tests that need it.`);
  process.stderr.write(`Skipping the tests that need ${what}, which this machine lacks.\n`);
  return false;
}

/** For `test.runIf(inCi('the demo'))`: a slow test that `npm test` leaves out, to stay under five minutes, and says so. */
export function inCi(what: string): boolean {
  if (!process.env.CI) process.stderr.write(`Leaving out the test of ${what}: CI=true npm test runs it.\n`);
  return Boolean(process.env.CI);
}
