import { BlobError, InputError, SetupError } from '@podium/judge/errors';
import { Refusal, type RefusalKind } from '../refusal.ts';

/** A larger result would hold up the server that receives it. */
export const MAX_RESULT_BYTES = 32 << 20;

export const OUT_OF_MEMORY = /out of memory|allocation failed|failed to allocate|invalid (string|array) length/i;
export const TOO_MUCH_MEMORY = 'it needs too much memory';

export interface TaskCall {
  task: string;
  args: unknown[];
}

/** What a task's process says to the server. Any message shows that it is not stuck. */
export type Report =
  | { kind: 'alive' }
  | { kind: 'opened'; path: string }
  | { kind: 'result'; serialised: Uint8Array }
  | { kind: 'error'; error: SentError }
  | { kind: 'broken'; reason: string; stack?: string };

/** An error loses its class on its way between processes, so the class is sent by name. */
interface SentError {
  type: keyof typeof ERROR_CLASSES;
  message: string;
  refusal?: RefusalKind;
  code?: string;
}

const ERROR_CLASSES = { InputError, SetupError, BlobError, Error };

export function reportOfCrash(thrown: unknown): Report {
  const { message = String(thrown), stack } = Object(thrown) as Partial<Error>;
  if (/call stack size/.test(message)) return { kind: 'broken', reason: 'it is nested too deeply', stack };
  if (OUT_OF_MEMORY.test(message)) return { kind: 'broken', reason: TOO_MUCH_MEMORY, stack };
  return { kind: 'broken', reason: `Podium failed on it (${message.slice(0, 200)})`, stack };
}

/** Errors that were thrown on purpose, or by the system, are passed on. Any other means that the task broke. */
export function reportOfError(thrown: unknown): Report {
  const { message, code, syscall } = Object(thrown) as NodeJS.ErrnoException;
  if (thrown instanceof Refusal) return { kind: 'error', error: { type: 'Error', message, refusal: thrown.kind } };
  const type = (['InputError', 'SetupError', 'BlobError'] as const).find((one) => thrown instanceof ERROR_CLASSES[one]);
  return type || syscall ? { kind: 'error', error: { type: type ?? 'Error', message, code } } : reportOfCrash(thrown);
}

export function errorOfReport({ type, message, refusal, code }: SentError): Error {
  return refusal ? new Refusal(refusal, message) : Object.assign(new ERROR_CLASSES[type](message), code && { code });
}
