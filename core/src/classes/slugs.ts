import { randomBytes } from 'node:crypto';

const MAX_WORDS_LENGTH = 40;

/** The title's words with a random ending, so that it meets no other teacher's, and nobody finds it by guessing. */
export function privateSlug(title: string): string {
  const words = title.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().slice(0, MAX_WORDS_LENGTH);
  return [...(words.match(/[a-z0-9]+/g) ?? []), randomBytes(4).toString('hex')].join('-');
}
