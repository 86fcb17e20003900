import type { Reader } from '../kit/index.ts';
import { type LabelledNetwork, readNetwork } from '../routing/network.ts';

export const MAX_SOURCES = 50;
export const MILLION = 1_000_000;
/** The queue of a search keeps a bucket for each unit of the heaviest edge. */
const HEAVIEST_EDGE = 10_000_000;
const MAX_PENALTY = 1_000_000;
const PENALTY = /^\d{1,7}(\.\d{1,6})?$/;

export interface Instance {
  network: LabelledNetwork;
  /** The set S, without repeats. */
  sources: number[];
  /** k in millionths, a whole number. */
  penaltyMillionths: number;
}

/** Reads k, in millionths. */
export function readPenalty(input: Reader): number {
  const text = input.word(32, 'k');
  if (!PENALTY.test(text) || Number(text) > MAX_PENALTY) {
    input.reject(`k must be from 0 to ${MAX_PENALTY}, with at most six digits after the point`);
  }
  return Math.round(Number(text) * MILLION);
}

export function readInstance(input: Reader): Instance {
  const network = readNetwork(input, HEAVIEST_EDGE);
  const count = input.int(1, MAX_SOURCES, 'the size of S');
  const penaltyMillionths = readPenalty(input);
  const sources = Array.from({ length: count }, () => network.nodeOf[input.int(0, network.size - 1, 'a source')]);
  return { network, sources: [...new Set(sources)], penaltyMillionths };
}
