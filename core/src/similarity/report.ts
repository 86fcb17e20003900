/** The findings for one scope, kept in memory and brought up to date when someone asks. */
import { hash } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Weights } from '@podium/judge/similarity';
import { byLikelihood, keepLikelier, type Match } from '@podium/judge/similarity/match';
import { keptByKey } from '../copies.ts';
import type { Core } from '../core.ts';
import { compareCorpus, type Findings } from './compare.ts';
import { type Corpus, type Omission, readCorpora } from './corpus.ts';
import { handoutsFor, type StoredHandouts } from './handouts.ts';
import type { Scope } from './scope.ts';

const KEPT_REPORTS = 30;
/** A request waits for as long as it takes to compare so many sources, of so many bytes. */
const SMALL = { sources: 300, bytes: 2 << 20 };
/** And this long for more. */
const PATIENCE_MS = 1000;
/** What could not be read is tried again after this long, in case the machine was at fault. */
const RETRY_MS = 600_000;

interface Job {
  corpus: Corpus;
  handouts: StoredHandouts;
  /** Of all that the findings depend on. */
  digest: string;
}

export interface Progress {
  done: number;
  total: number;
}

export interface Snapshot {
  /** For each two authors and each problem, the likeliest pair. The likeliest of those comes first. */
  matches: Match[];
  /** By the key of a corpus. */
  weights: Map<string, Weights>;
  omissions: Omission[];
  /** How many sources are compared. */
  compared: number;
  /** While it is set, the rest may lack the newest sources, or whole problems. */
  progress: Progress | null;
}

function countSources(jobs: Job[]): number {
  return jobs.reduce((sum, { corpus }) => sum + corpus.versions.length, 0);
}

function isSmall(jobs: Job[]): boolean {
  const bytes = jobs.flatMap(({ corpus }) => corpus.versions).reduce((sum, { blob }) => sum + blob.size, 0);
  return countSources(jobs) <= SMALL.sources && bytes <= SMALL.bytes;
}

class Report {
  private readonly core: Core;
  private readonly known = new Map<string, { digest: string; findings: Findings; expiresAt: number }>();
  private running: Promise<void> | null = null;
  private progress: Progress = { done: 0, total: 0 };

  constructor(core: Core) {
    this.core = core;
  }

  findingsOf({ corpus }: Job): Findings | undefined {
    return this.known.get(corpus.key)?.findings;
  }

  /** Null once the jobs are done. Otherwise the work goes on after the request. */
  async catchUp(jobs: Job[]): Promise<Progress | null> {
    const patience = isSmall(this.outdated(jobs)) ? [] : [setTimeout(PATIENCE_MS, 'tired', { ref: false })];
    // A run that is under way may have begun with older sources, and then a second is needed.
    while (this.outdated(jobs).length > 0) {
      this.running ??= this.start(jobs);
      if ((await Promise.race([this.running, ...patience])) === 'tired') return { ...this.progress };
    }
    return null;
  }

  private outdated(jobs: Job[]): Job[] {
    return jobs.filter(({ corpus, digest }) => {
      const known = this.known.get(corpus.key);
      return known?.digest !== digest || known.expiresAt < Date.now();
    });
  }

  private start(jobs: Job[]): Promise<void> {
    const running = this.run(jobs).finally(() => {
      this.running = null;
    });
    running.catch((error) => this.core.closing.aborted || this.core.log.error({ err: error }, 'a comparison failed'));
    return running;
  }

  /** One corpus at a time, so that a report takes at most one core. */
  private async run(jobs: Job[]): Promise<void> {
    const outdated = this.outdated(jobs);
    this.progress = { done: countSources(jobs) - countSources(outdated), total: countSources(jobs) };
    for (const { corpus, handouts, digest } of outdated) {
      const findings = await compareCorpus(this.core, corpus, handouts, (count) => {
        this.progress.done += count;
      });
      const expiresAt = findings.omissions.length > 0 ? Date.now() + RETRY_MS : Infinity;
      this.known.set(corpus.key, { digest, findings, expiresAt });
    }
  }
}

const kept = keptByKey<Report>(KEPT_REPORTS);

async function jobFor(core: Core, corpus: Corpus): Promise<Job> {
  const handouts = await handoutsFor(core, corpus);
  const versions = corpus.versions.map(({ id, author, team }) => `${id} ${author} ${team}`);
  return { corpus, handouts, digest: hash('sha256', JSON.stringify([versions, handouts])) };
}

export async function readReport(core: Core, scope: Scope): Promise<Snapshot> {
  const { corpora, omissions } = await readCorpora(core, scope);
  const jobs = await Promise.all(corpora.map((corpus) => jobFor(core, corpus)));
  const report = kept(core, scope.key, () => new Report(core));
  const progress = await report.catchUp(jobs);
  const weights = new Map<string, Weights>();
  const best = new Map<string, Match>();
  for (const job of jobs) {
    const findings = report.findingsOf(job);
    if (!findings) continue;
    // Older findings may speak of submissions that have gone since, or that the viewer may no longer inspect.
    const ids = new Set(job.corpus.versions.map(({ id }) => id));
    const isCurrent = (submissions: number[]): boolean => submissions.every((id) => ids.has(id));
    for (const match of findings.matches) {
      if (isCurrent(match.sources)) keepLikelier(best, `${job.corpus.problemId} ${match.authors}`, match);
    }
    omissions.push(...findings.omissions.filter(({ submissions }) => isCurrent(submissions)));
    weights.set(job.corpus.key, findings.weights);
  }
  return { matches: [...best.values()].sort(byLikelihood), weights, omissions, compared: countSources(jobs), progress };
}
