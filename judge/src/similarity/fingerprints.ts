import { WinnowFilter } from '@dodona/dolos-core';
import type { Token } from './tokens.ts';

/** A fingerprint is the hash of this many tokens in a row. */
export const RUN_LENGTH = 8;

/** The fingerprint that starts at each token. Solutions are short, so a window of one keeps them all. */
export function runsOf(tokens: Token[]): number[] {
  return new WinnowFilter(RUN_LENGTH, 1).fingerprints(tokens.map(({ text }) => text)).map(({ hash }) => hash);
}

/** Each once, so that neither the order of functions nor repeating one matters. */
export function fingerprintsOf(tokens: Token[]): Uint32Array {
  return Uint32Array.from(new Set(runsOf(tokens)));
}
