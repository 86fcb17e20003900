/** Which stretches of two sources match. */
import { RUN_LENGTH, runsOf } from './fingerprints.ts';
import type { Span, Token } from './tokens.ts';
import { bulkOf, similarityOf, type Weights } from './weights.ts';

export interface PairComparison {
  similarity: number;
  /** In the order of the first source. No two overlap in either. */
  parts: [Span, Span][];
  /** What matches too, but is starter code or common code. */
  commonParts: [Span, Span][];
}

/** So many equal tokens, from these indexes in the first source and in the second. */
interface Tile {
  first: number;
  second: number;
  length: number;
}

/** A match is sought from only so many of the places where a source repeats a fingerprint. */
const MOST_REPEATS = 16;
/** A fingerprint that weighs less is common, and is not marked for its own sake. */
const MARKED_WEIGHT = 0.2;
const MOST_PARTS = 200;

function placesOf(runs: number[]): Map<number, number[]> {
  const places = Map.groupBy(runs.keys(), (at) => runs[at]);
  for (const list of places.values()) list.splice(MOST_REPEATS);
  return places;
}

/** Every stretch of equal fingerprints that cannot be made longer. */
function tilesOf(first: number[], second: number[]): Tile[] {
  const placesInSecond = placesOf(second);
  const tiles: Tile[] = [];
  for (const at of [...placesOf(first).values()].flat()) {
    for (const place of placesInSecond.get(first[at]) ?? []) {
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
function withoutOverlaps(tiles: Tile[], tokens: number): Tile[] {
  const [inFirst, inSecond] = [new Uint8Array(tokens), new Uint8Array(tokens)];
  const longestFirst = tiles.toSorted((a, b) => b.length - a.length).slice(0, MOST_PARTS * MOST_REPEATS);
  return longestFirst.flatMap((tile) => {
    const pieces = piecesOf(tile, (offset) => !inFirst[tile.first + offset] && !inSecond[tile.second + offset]);
    for (const { first, second, length } of pieces) {
      inFirst.fill(1, first, first + length);
      inSecond.fill(1, second, second + length);
    }
    return pieces;
  });
}

/** Parts a tile's starter code and common code from the rest. A short stretch between two telling ones is telling. */
function divide(tile: Tile, runs: number[], weights: Weights): { telling: Tile[]; common: Tile[] } {
  const isTelling = new Uint8Array(tile.length);
  let tellingUpTo = -Infinity;
  for (let offset = 0; offset + RUN_LENGTH <= tile.length; offset++) {
    if ((weights.get(runs[tile.first + offset]) ?? 1) < MARKED_WEIGHT) continue;
    isTelling.fill(1, offset - tellingUpTo <= 2 * RUN_LENGTH ? tellingUpTo : offset, offset + RUN_LENGTH);
    tellingUpTo = offset + RUN_LENGTH;
  }
  return { telling: piecesOf(tile, (at) => isTelling[at] === 1), common: piecesOf(tile, (at) => isTelling[at] === 0) };
}

function spanOf(tokens: Token[], from: number, length: number): Span {
  return { start: tokens[from].start, end: tokens[from + length - 1].end };
}

export function comparePair(first: Token[], second: Token[], weights: Weights): PairComparison {
  const [firstRuns, secondRuns] = [runsOf(first), runsOf(second)];
  const [a, b] = [new Set(firstRuns), new Set(secondRuns)];
  const tiles = withoutOverlaps(tilesOf(firstRuns, secondRuns), Math.max(first.length, second.length));
  const divided = tiles.map((tile) => divide(tile, firstRuns, weights));
  const partsOf = (kind: 'telling' | 'common'): [Span, Span][] =>
    divided
      .flatMap((pieces) => pieces[kind])
      .slice(0, MOST_PARTS)
      .sort((one, other) => one.first - other.first)
      .map((part) => [spanOf(first, part.first, part.length), spanOf(second, part.second, part.length)]);
  return {
    similarity: similarityOf(bulkOf(a.intersection(b), weights).weight, bulkOf(a, weights), bulkOf(b, weights)),
    parts: partsOf('telling'),
    commonParts: partsOf('common'),
  };
}
