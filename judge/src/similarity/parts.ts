/** Which stretches of two sources match. */
import { RUN_LENGTH, runsOf } from './fingerprints.ts';
import type { Span, Token } from './tokens.ts';
import { bulkOf, similarityOf, type Weights } from './weights.ts';

export interface PairComparison {
  similarity: number;
  /** In the order of the first source. No two overlap in either. */
  parts: [Span, Span][];
}

/** So many equal tokens, from these indexes in the first source and in the second. */
interface Tile {
  first: number;
  second: number;
  length: number;
}

/** Of a fingerprint that a source repeats. It keeps the search linear. */
const MOST_REPEATS = 16;
/** A fingerprint that weighs less is common, and is not marked for its own sake. */
const MARKED_WEIGHT = 0.2;
const MOST_PARTS = 200;

/** Every stretch of equal fingerprints that cannot be made longer. */
function tilesOf(first: number[], second: number[]): Tile[] {
  const places = Map.groupBy(second.keys(), (at) => second[at]);
  const tiles: Tile[] = [];
  for (const [at, fingerprint] of first.entries()) {
    for (const place of places.get(fingerprint)?.slice(0, MOST_REPEATS) ?? []) {
      if (at > 0 && first[at - 1] === second[place - 1]) continue;
      let runs = 1;
      while (at + runs < first.length && first[at + runs] === second[place + runs]) runs++;
      tiles.push({ first: at, second: place, length: runs + RUN_LENGTH - 1 });
    }
  }
  return tiles;
}

/** The stretches of a tile, of at least a run's length, in which every offset is kept. */
function piecesOf({ first, second, length }: Tile, keeps: (offset: number) => boolean): Tile[] {
  const pieces: Tile[] = [];
  let start = 0;
  for (let offset = 0; offset <= length; offset++) {
    if (offset < length && keeps(offset)) continue;
    if (offset - start >= RUN_LENGTH)
      pieces.push({ first: first + start, second: second + start, length: offset - start });
    start = offset + 1;
  }
  return pieces;
}

/** The longest tiles have first choice of tokens. */
function withoutOverlaps(tiles: Tile[]): Tile[] {
  const [inFirst, inSecond] = [new Set<number>(), new Set<number>()];
  const longestFirst = tiles.toSorted((a, b) => b.length - a.length).slice(0, MOST_PARTS * MOST_REPEATS);
  return longestFirst.flatMap((tile) => {
    const pieces = piecesOf(tile, (offset) => !inFirst.has(tile.first + offset) && !inSecond.has(tile.second + offset));
    for (const { first, second, length } of pieces) {
      for (let offset = 0; offset < length; offset++) {
        inFirst.add(first + offset);
        inSecond.add(second + offset);
      }
    }
    return pieces;
  });
}

/** Cuts starter code and common code out of a tile, but for short stretches between two telling ones. */
function tellingPiecesOf(tile: Tile, runs: number[], weights: Weights): Tile[] {
  const isKept = new Uint8Array(tile.length);
  let keptUpTo = -Infinity;
  for (let offset = 0; offset + RUN_LENGTH <= tile.length; offset++) {
    if ((weights.get(runs[tile.first + offset]) ?? 1) < MARKED_WEIGHT) continue;
    isKept.fill(1, offset - keptUpTo <= 2 * RUN_LENGTH ? keptUpTo : offset, offset + RUN_LENGTH);
    keptUpTo = offset + RUN_LENGTH;
  }
  return piecesOf(tile, (offset) => isKept[offset] === 1);
}

function spanOf(tokens: Token[], from: number, length: number): Span {
  return { start: tokens[from].start, end: tokens[from + length - 1].end };
}

export function comparePair(first: Token[], second: Token[], weights: Weights): PairComparison {
  const [firstRuns, secondRuns] = [runsOf(first), runsOf(second)];
  const [a, b] = [new Set(firstRuns), new Set(secondRuns)];
  const parts = withoutOverlaps(tilesOf(firstRuns, secondRuns))
    .flatMap((tile) => tellingPiecesOf(tile, firstRuns, weights))
    .slice(0, MOST_PARTS)
    .sort((one, other) => one.first - other.first);
  return {
    similarity: similarityOf(bulkOf(a.intersection(b), weights).weight, bulkOf(a, weights), bulkOf(b, weights)),
    parts: parts.map((part) => [spanOf(first, part.first, part.length), spanOf(second, part.second, part.length)]),
  };
}
