import { findCommand } from '../judge/src/sandbox/host.ts';

/**
 * For `describe.runIf(needs('chromium'))`. Says what is skipped where something is missing; in CI, that is a failure.
 * `what` is a command, unless the caller gives `present` itself.
 */
export function needs(what: string, present = findCommand(what) !== null): boolean {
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
