import { BlobError, InputError, SetupError } from '@podium/judge';
import { CommanderError } from 'commander';

const COULD_NOT_RUN = 2;

/** Whether the message alone tells a person what is wrong. Anything else is a bug, and is shown with its stack. */
export function speaksForItself(error: unknown): error is Error {
  if (error instanceof InputError || error instanceof SetupError || error instanceof BlobError) return true;
  // By name, so that local commands need not load the database client; and the system's own, such as EACCES.
  return error instanceof Error && (error.name === 'DatabaseSetupError' || 'syscall' in error);
}

/** Says on standard error why a command failed, and returns its exit status. */
export function reportFailure(error: unknown): number {
  // Commander has already printed its help or its complaint.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  console.error(speaksForItself(error) ? error.message : error);
  return COULD_NOT_RUN;
}
