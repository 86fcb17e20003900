/** All of this parses people's texts, so a server runs it only in isolation. */
import { readFile } from 'node:fs/promises';
import { decodeSource, withPlainLines } from '../text/decode.ts';
import { fingerprintsOf } from './fingerprints.ts';
import { comparePair, type PairComparison } from './parts.ts';
import type { Dialect } from './roles.ts';
import { type Handouts, readHandouts } from './starter.ts';
import { tokenise } from './tokens.ts';
import type { Weights } from './weights.ts';

export { type Comparison, compareSources } from './compare.ts';
export type { Source } from './source-index.ts';
export type { Span } from './tokens.ts';
export type { Dialect, Handouts, Weights };

export interface Starter {
  fingerprints: Uint32Array;
  faults: string[];
}

export interface MatchedFiles extends PairComparison {
  /** With LF for line ends. */
  texts: string[];
}

async function readSource(path: string): Promise<string> {
  return withPlainLines(decodeSource(await readFile(path)));
}

export async function fingerprintFile(path: string, dialect: Dialect): Promise<Uint32Array> {
  return fingerprintsOf(await tokenise(await readSource(path), dialect));
}

export async function fingerprintStarter(handouts: Handouts, dialect: Dialect): Promise<Starter> {
  const { texts, faults } = await readHandouts(handouts);
  const all = new Set<number>();
  for (const text of texts) {
    for (const fingerprint of fingerprintsOf(await tokenise(withPlainLines(text), dialect))) all.add(fingerprint);
  }
  return { fingerprints: Uint32Array.from(all), faults };
}

export async function matchFiles(paths: string[], dialect: Dialect, weights: Weights): Promise<MatchedFiles> {
  const texts = await Promise.all(paths.map(readSource));
  const [first, second] = await Promise.all(texts.map((text) => tokenise(text, dialect)));
  return { texts, ...comparePair(first, second, weights) };
}
