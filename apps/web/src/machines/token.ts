import { Refusal, sameSecret } from '@podium/core';
import type { Request } from 'express';
import { nothingHere } from '../http/call.ts';

/** A route for machines does not exist until the setting that holds its token is given. */
export function requireToken(request: Request, token: string | undefined): void {
  if (!token) throw nothingHere();
  if (!sameSecret(request.get('Authorization') ?? '', `Bearer ${token}`)) {
    throw new Refusal('unauthenticated', 'The token is not valid.');
  }
}
