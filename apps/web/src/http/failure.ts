import { type Core, isDatabaseAway, isOfErasedUser, Refusal, type RefusalKind } from '@podium/core';
import { BlobError, InputError, SetupError } from '@podium/judge';
import type { Response } from 'express';

/** The request cannot even be read. */
export class Malformed extends Error {
  readonly status = 400;
}

export interface Failure {
  status: number;
  /** Fit to show to whoever asked. */
  detail: string;
  retryAfterSeconds?: number;
}

const STATUSES: Record<RefusalKind, number> = {
  invalid: 422,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'too-many': 429,
};

const DISK_FULL = /ENOSPC|EDQUOT|no space|disk .*is full/i;

function classify(error: unknown): Failure {
  if (error instanceof Refusal) {
    return { status: STATUSES[error.kind], detail: error.message, retryAfterSeconds: error.retryAfterSeconds };
  }
  if (error instanceof InputError) return { status: 422, detail: error.message };
  if (error instanceof URIError && 'status' in error) {
    return { status: 400, detail: 'The address has a faulty percent escape.' };
  }
  const { status, code, message, cause } = Object(error) as Error & { status?: number; code?: string };
  if (status && status >= 400 && status < 500) return { status, detail: message };
  if (DISK_FULL.test(`${code} ${message} ${cause}`))
    return { status: 507, detail: 'The server’s disk is full, so nothing was saved.' };
  if (error instanceof BlobError || error instanceof SetupError) return { status: 503, detail: message };
  if (isOfErasedUser(error)) return { status: 409, detail: 'An account that this needs has just been erased.' };
  if (isDatabaseAway(error)) {
    return { status: 503, detail: 'The database cannot be reached just now. Try again shortly.', retryAfterSeconds: 2 };
  }
  return { status: 500, detail: 'Podium failed to answer. The cause is in the server’s log.' };
}

/** Gives the response the status and headers that the error calls for, and logs what is the server's own fault. */
export function applyFailure(core: Core, response: Response, error: unknown): Failure {
  const failure = classify(error);
  const { method, path } = response.req;
  if (failure.status >= 500) core.log.error({ err: error, method, path }, 'a request failed');
  for (const header of ['ETag', 'Content-Length', 'Content-Disposition']) response.removeHeader(header);
  response.status(failure.status).set('Cache-Control', 'no-store');
  if (failure.retryAfterSeconds) response.set('Retry-After', String(Math.ceil(failure.retryAfterSeconds)));
  return failure;
}
