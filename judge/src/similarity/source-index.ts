/** Which sources have which fingerprints. It is kept in typed arrays, since there may be tens of millions. */
import { type Bulk, type Weights, weightOf } from './weights.ts';

export interface Source {
  id: number;
  author: number;
  /** The members of the author's team, the author among them, in the same order for each. */
  team: number[];
  fingerprints: Uint32Array;
}

export interface Entry extends Bulk {
  source: Source;
  /** Its first `length` are the rows of the source's fingerprints, in ascending order, without the starter code's. */
  rows: Uint32Array;
}

/** A table with a row for each fingerprint of each source, sorted by fingerprint and then by team. */
export class SourceIndex {
  readonly entries: Entry[];
  readonly weights: Weights;
  readonly fingerprintAt: Uint32Array;
  /** An index into `entries`. */
  readonly entryAt: Uint32Array;
  readonly weightAt: Float64Array;

  constructor(sources: Source[], starter: Uint32Array) {
    this.entries = sources
      .toSorted((a, b) => a.team[0] - b.team[0] || a.id - b.id)
      .map((source) => ({ source, length: 0, weight: 0, rows: new Uint32Array(source.fingerprints.length) }));
    this.weights = new Map(Array.from(starter, (fingerprint) => [fingerprint, 0]));
    const size = sources.reduce((sum, { fingerprints }) => sum + fingerprints.length, 0);
    this.fingerprintAt = new Uint32Array(size);
    this.entryAt = new Uint32Array(size);
    this.weightAt = new Float64Array(size);
    this.fillRows();
    const people = new Set(sources.map(({ team }) => team[0])).size;
    for (let start = 0, end = 0; start < size; start = end) {
      while (this.fingerprintAt[end] === this.fingerprintAt[start]) end++;
      this.weigh(start, end, people);
    }
  }

  /** The weight of the fingerprints that both have. */
  sharedBy(a: Entry, b: Entry): number {
    let shared = 0;
    for (let inA = 0, inB = 0; inA < a.length && inB < b.length; ) {
      const order = this.fingerprintAt[a.rows[inA]] - this.fingerprintAt[b.rows[inB]];
      if (order === 0) shared += this.weightAt[a.rows[inA]];
      if (order <= 0) inA++;
      if (order >= 0) inB++;
    }
    return shared;
  }

  /** A fingerprint has 25 bits, so it and an entry's index fit exactly in one number that can be sorted. */
  private fillRows(): void {
    const count = this.entries.length;
    const keys = new Float64Array(this.entryAt.length);
    let filled = 0;
    for (const [index, { source }] of this.entries.entries()) {
      for (const fingerprint of source.fingerprints) keys[filled++] = fingerprint * count + index;
    }
    keys.sort().forEach((key, row) => {
      this.fingerprintAt[row] = Math.floor(key / count);
      this.entryAt[row] = key % count;
    });
  }

  /** For the rows of one fingerprint. A team counts once, however often it submits. */
  private weigh(start: number, end: number, people: number): void {
    const teamAt = (row: number): number => this.entries[this.entryAt[row]].source.team[0];
    let teams = 1;
    for (let row = start + 1; row < end; row++) if (teamAt(row) !== teamAt(row - 1)) teams++;
    const weight = this.weights.get(this.fingerprintAt[start]) ?? weightOf(teams, people);
    if (weight === 0) return;
    if (weight < 1) this.weights.set(this.fingerprintAt[start], weight);
    this.weightAt.fill(weight, start, end);
    for (let row = start; row < end; row++) {
      const entry = this.entries[this.entryAt[row]];
      entry.rows[entry.length++] = row;
      entry.weight += weight;
    }
  }
}
