/** A sign-in that is under way, which only the browser that began it can finish. */
import type { SignInAttempt } from '@podium/core';
import type { Request, Response } from 'express';
import { readCookie, writeCookie } from '../http/cookies.ts';
import { localPath } from '../ui/index.ts';

const LIFETIME_MS = 30 * 60_000;
/** A cookie holds 4,096 bytes, and an escaped character takes three. */
const LONGEST_NEXT = 1200;

export interface KeptAttempt extends SignInAttempt {
  /** The path on this site at which it is to end. */
  next: string;
}

export function keepAttempt(response: Response, { secret, linkerId, next }: KeptAttempt): void {
  const fields = [secret, linkerId ?? '', next.length > LONGEST_NEXT ? '/' : next];
  writeCookie(response, 'sign_in', fields.join(' '), LIFETIME_MS);
}

export function readAttempt(request: Request): KeptAttempt | null {
  const [secret, linkerId, next] = readCookie(request, 'sign_in')?.split(' ') ?? [];
  return secret ? { secret, linkerId: linkerId ? Number(linkerId) : null, next: localPath(next) } : null;
}

export function forgetAttempt(response: Response): void {
  writeCookie(response, 'sign_in', '');
}
