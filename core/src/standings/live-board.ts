import { Exact, type Score } from '@podium/judge';
import { LRUCache } from 'lru-cache';
import { type Core, perCore } from '../core.ts';
import { scoredPositions } from '../test-sets/definition.ts';
import { type Board, boardKey } from './board.ts';
import { type Contender, Ladder, type Ranking } from './ranking.ts';
import { isBetter, type Objective } from './ratio.ts';
import { loadReference, type Reference } from './reference.ts';
import { TestBests, type TestScores } from './test-bests.ts';

const CACHED_BOARDS = 500;

interface StoredStanding {
  userId: number;
  user: string;
  revision: number;
  submissionId: number | null;
  score: Score | null;
  testScores: TestScores;
}

interface Entry extends Contender {
  total: Exact;
  relative: bigint;
}

/**
 * A board's ranking, kept in memory and caught up from the standings that changed since it was last read.
 * So a page costs the same however many entrants there are, and a new best re-ranks everyone with no write.
 */
export class LiveBoard {
  readonly board: Board;
  /** Replaced, never altered, when anything changes. */
  ranking: Ranking = { rows: [], byUser: new Map() };
  revision = 0;
  /** Grows whenever {@link rate} may give another answer. */
  bestsVersion = 0;
  private readonly positions: number[];
  private readonly ladder = new Ladder<Entry>();
  private readonly bests: TestBests;
  private reference: Reference | null = null;
  private catchingUp: Promise<void> | null = null;

  constructor(board: Board) {
    this.board = board;
    this.positions = scoredPositions(board.testSet, board.scope);
    this.bests = new TestBests(this.positions.length, board.testSet.scoring.objective);
  }

  get relative(): boolean {
    return this.board.testSet.scoring.ranking === 'relative';
  }

  /** Which way the scores of `ranking` are better. */
  get objective(): Objective {
    return this.relative ? 'max' : this.board.testSet.scoring.objective;
  }

  /** What a result would show on the board as it stands. */
  rate({ score, testScores }: { score: Score; testScores: TestScores }): Score {
    return this.relative ? this.bests.rate(testScores) : new Exact(score).toFixed();
  }

  /** The reference solver's mark, once it has been judged. */
  mark(): Score | null {
    const { score = null, testScores = [] } = this.reference ?? {};
    return score === null ? null : this.rate({ score, testScores });
  }

  /** By the test's position in its set, over the ranked submissions and the reference solver. */
  bestKnown(): Map<number, Score> {
    const known = new Map<number, Score>();
    this.positions.forEach((position, test) => {
      for (const score of [this.bests.best(test), this.reference?.testScores[test] ?? null]) {
        const best = known.get(position);
        if (score === null || (best && !isBetter(score, best, this.board.testSet.scoring.objective))) continue;
        known.set(position, score);
      }
    });
    return known;
  }

  /** Readers that arrive together share one query. */
  async catchUp(core: Core, revision: number, referenceId: number | null): Promise<void> {
    if (referenceId !== null && referenceId !== this.reference?.attemptId) {
      this.reference = await loadReference(core, this.board, referenceId);
    }
    while (this.revision < revision) {
      this.catchingUp ??= this.readChanges(core, revision).finally(() => {
        this.catchingUp = null;
      });
      await this.catchingUp;
    }
  }

  private async readChanges(core: Core, revision: number): Promise<void> {
    const changed = await core.db.$queryRaw<(Omit<StoredStanding, 'testScores'> & { testScores: string })[]>`
      SELECT s."userId", u.name AS "user", s.revision, s."submissionId", trim_scale(s.score)::text AS score,
        s."testScores"::text
      FROM "Standing" s JOIN "User" u ON u.id = s."userId"
      WHERE s."boardKey" = ${boardKey(this.board)} AND s.revision > ${this.revision}`;
    if (changed.length > 0) this.apply(changed.map((row) => ({ ...row, testScores: JSON.parse(row.testScores) })));
    this.revision = changed.reduce((newest, row) => Math.max(newest, row.revision), revision);
  }

  private apply(changed: StoredStanding[]): void {
    const { ladder, bests } = this;
    const added: Entry[] = [];
    for (const { userId, user, submissionId, score } of changed) {
      if (submissionId === null || score === null) ladder.remove(userId);
      else
        added.push(
          ladder.put({ userId, user, submissionId, score, cells: [], total: new Exact(score), relative: -1n }),
        );
    }
    const moved = bests.update(
      changed.map(({ userId, score, testScores }) => [userId, score === null ? null : testScores]),
    );
    if (this.relative) {
      if (moved) this.bestsVersion++;
      for (const entry of moved ? ladder.all() : added) {
        entry.relative = bests.relativeUnits(entry.userId);
        entry.score = TestBests.show(entry.relative);
      }
      this.ranking = ladder.rank((a, b) => (a.relative === b.relative ? 0 : a.relative > b.relative ? -1 : 1));
    } else {
      const sign = this.objective === 'min' ? 1 : -1;
      this.ranking = ladder.rank((a, b) => sign * a.total.cmp(b.total));
    }
  }
}

const cacheOf = perCore(() => new LRUCache<string, LiveBoard>({ max: CACHED_BOARDS }));

/** The boards as they stand now. It takes one query where nothing has changed. */
export async function loadBoards(core: Core, boards: Board[]): Promise<LiveBoard[]> {
  if (boards.length === 0) return [];
  const states = await core.db.$queryRaw<{ revision: number; referenceId: number | null }[]>`
    SELECT coalesce(b.revision, 0) AS revision, (
      SELECT max(a.id) FROM "Attempt" a
      WHERE a."testSetId" = wanted."testSetId" AND a."jurySolution" = wanted.reference AND a.verdict <> 'JE'
    ) AS "referenceId"
    FROM unnest(
      ${boards.map(boardKey)}::text[],
      ${boards.map(({ testSetId }) => testSetId)}::int[],
      ${boards.map(({ testSet }) => testSet.jury.reference ?? '')}::text[]
    ) WITH ORDINALITY AS wanted(key, "testSetId", reference, place)
    LEFT JOIN "Board" b ON b.key = wanted.key ORDER BY wanted.place`;
  const loading = boards.map(async (board, index) => {
    const live = cacheOf(core).get(boardKey(board)) ?? new LiveBoard(board);
    cacheOf(core).set(boardKey(board), live);
    await live.catchUp(core, states[index].revision, states[index].referenceId);
    return live;
  });
  return Promise.all(loading);
}

export async function loadBoard(core: Core, board: Board): Promise<LiveBoard> {
  const [live] = await loadBoards(core, [board]);
  return live;
}
