/** Has one corpus compared in isolation. Whatever cannot be read is left out and named, and the rest goes on. */
import { BlobError, InputError } from '@podium/judge';
import type { Comparison, Dialect, Source } from '@podium/judge/similarity';
import { LRUCache } from 'lru-cache';
import { type Core, perCore } from '../core.ts';
import { isolationOf } from '../isolation/isolation.ts';
import type { Corpus, Omission, Version } from './corpus.ts';
import type { StoredHandouts } from './handouts.ts';

/** Weaker pairs are not kept. */
export const WEAKEST_SIMILARITY = 0.25;

const BATCH = 50;
const CACHED_BYTES = 64 << 20;
/** One queue for all steps, so that one process is started for them. */
const QUEUE = 'compareSources';

export interface Findings extends Comparison {
  omissions: Omission[];
}

const cacheOf = perCore(
  () => new LRUCache<string, Uint32Array>({ maxSize: CACHED_BYTES, sizeCalculation: (one) => one.byteLength + 200 }),
);

class CorpusComparer {
  private readonly core: Core;
  private readonly corpus: Corpus;
  private readonly omissions: Omission[] = [];

  constructor(core: Core, corpus: Corpus) {
    this.core = core;
    this.corpus = corpus;
  }

  async compare(handouts: StoredHandouts, onRead: (count: number) => void): Promise<Findings> {
    const { core, corpus, omissions } = this;
    const sources: Source[] = [];
    for (let at = 0; at < corpus.versions.length; at += BATCH) {
      const batch = corpus.versions.slice(at, at + BATCH);
      sources.push(...(await this.readBatch(batch)));
      onRead(batch.length);
    }
    const starter = await this.readStarter(handouts).catch((error) => this.omit(error, [], new Uint32Array()));
    const comparison = await isolationOf(core)
      .lend(QUEUE, (run) => run('The sources', 'compareSources', sources, starter, WEAKEST_SIMILARITY))
      .catch((error) => this.omit(error, corpus.versions, { matches: [], weights: new Map() }));
    return { ...comparison, omissions };
  }

  /** Notes a fault of the input's, and gives `instead`. Any other error is thrown on. */
  private omit<T>(error: unknown, versions: Version[], instead: T): T {
    if (!(error instanceof InputError || error instanceof BlobError)) throw error;
    this.note(error.message, versions);
    return instead;
  }

  private note(reason: string, versions: Version[] = []): void {
    this.omissions.push({ problemId: this.corpus.problemId, submissions: versions.map(({ id }) => id), reason });
  }

  /** If a batch fails, its sources are tried one by one. */
  private async readBatch(batch: Version[]): Promise<Source[]> {
    try {
      return await fingerprint(this.core, batch, this.corpus.dialect);
    } catch (error) {
      if (batch.length === 1) return this.omit(error, batch, []);
      const sources: Source[] = [];
      for (const version of batch) sources.push(...(await this.readBatch([version])));
      return sources;
    }
  }

  private async readStarter(handouts: StoredHandouts): Promise<Uint32Array> {
    const { core, corpus } = this;
    const files = await Promise.all(
      handouts.files.map(async ([name, blob]) => ({ name, path: await core.blobs.path(blob) })),
    );
    const { fingerprints, faults } = await isolationOf(core).lend(QUEUE, (run) =>
      run('The starter code', 'fingerprintStarter', { ...handouts, files }, corpus.dialect),
    );
    for (const fault of faults) this.note(fault);
    return fingerprints;
  }
}

async function fingerprint(core: Core, versions: Version[], dialect: Dialect): Promise<Source[]> {
  const cache = cacheOf(core);
  const keyOf = ({ blob }: Version): string => `${dialect.syntax} ${blob.sha256}`;
  const known = new Map(versions.map((version) => [version, cache.get(keyOf(version))]));
  const missing = versions.filter((version) => !known.get(version));
  if (missing.length > 0) {
    const paths = await Promise.all(missing.map(({ blob }) => core.blobs.path(blob)));
    const made = await isolationOf(core).lend(QUEUE, (run) => run('The source', 'fingerprintFiles', paths, dialect));
    for (const [at, version] of missing.entries()) {
      // A copy, because what a process sends is a view of its whole message.
      known.set(version, made[at].slice());
      cache.set(keyOf(version), known.get(version));
    }
  }
  return [...known].flatMap(([{ id, author, team }, fingerprints]) =>
    fingerprints ? { id, author, team, fingerprints } : [],
  );
}

/** `onRead` is told each time that so many more sources have been read. */
export function compareCorpus(
  core: Core,
  corpus: Corpus,
  handouts: StoredHandouts,
  onRead: (count: number) => void,
): Promise<Findings> {
  return new CorpusComparer(core, corpus).compare(handouts, onRead);
}
