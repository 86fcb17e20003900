import { hash, randomBytes, timingSafeEqual } from 'node:crypto';

export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

/** What is stored of a session or a token. They are random and long, so a fast hash is enough. */
export function hashSecret(secret: string): string {
  return hash('sha256', secret);
}

export function sameSecret(first: string, second: string): boolean {
  return timingSafeEqual(hash('sha256', first, 'buffer'), hash('sha256', second, 'buffer'));
}
