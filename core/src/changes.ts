import { AsyncLocalStorage } from 'node:async_hooks';
import { connectionConfig, PostgresClient } from '@podium/prisma';
import type pg from 'pg';
import type { Database } from './database.ts';
import { Journal } from './journal.ts';

/** The table keeps a change for far longer than this, so a process that has looked since then has missed none. */
const LONGEST_GAP_MS = 5 * 60_000;

/**
 * What a process may keep a copy of. Triggers note the changes to all but the last three, whoever makes them. The items
 * of `entrants` and of `board` are entrants' ids.
 */
export type Subject =
  | 'catalogue'
  | 'groups'
  | 'logins'
  | 'names'
  | 'workers'
  | 'test-sets'
  | `entrants:${number}`
  | `board:${string}`
  | `marks:${number}`
  | `rejudging:${number}`;

export async function noteChange(transaction: Database, subject: Subject): Promise<void> {
  await transaction.$executeRaw`INSERT INTO changes (subject) VALUES (${subject})`;
}

export async function forgetOldChanges(db: Database): Promise<void> {
  await db.$executeRaw`DELETE FROM changes WHERE at < now() - ${3 * LONGEST_GAP_MS}::int * interval '1 millisecond'`;
}

/**
 * The changes by transactions that the last snapshot could not see: those that had not begun ($1 and later), and those
 * that were under way ($2). So writers need no lock to commit in order. A restored backup may name later transactions.
 */
const UNSEEN = `
  SELECT pg_current_snapshot()::text AS snapshot, date_part('epoch', now()) * 1000 AS "atMs", (
    SELECT json_agg(json_build_array(subject, item)) FROM (
      SELECT subject, item FROM changes
      WHERE writer >= $1 AND writer < pg_snapshot_xmax(pg_current_snapshot())::text::bigint
      UNION SELECT subject, item FROM changes WHERE writer = ANY($2::bigint[])
    ) AS unseen
  ) AS changes`;

/** The table is often empty when the query is planned, and the plan is kept. */
const PLANNING = { enable_seqscan: 'off', plan_cache_mode: 'force_generic_plan', jit: 'off' };

interface Look {
  /** `xmin:xmax:xip,xip,...` */
  snapshot: string;
  atMs: number;
  changes: [Subject, number | null][] | null;
}

interface Read {
  look: Promise<void> | null;
}

/** Tells this process what any process has committed. Unlike an event, it is never late: a reader asks before it reads. */
export class Changes {
  /** Grows with every change, whatever its subject. */
  count = 0;
  private readonly databaseUrl: string;
  private readonly journals = new Map<Subject, Journal>();
  private readonly reading = new AsyncLocalStorage<Read>();
  private client: pg.Client | null = null;
  private last: Look | null = null;
  private looking: Promise<unknown> | null = null;
  private next: Promise<void> | null = null;
  private closed = false;

  constructor(databaseUrl: string) {
    this.databaseUrl = databaseUrl;
  }

  journalOf(subject: Subject): Journal {
    const journal = this.journals.get(subject) ?? new Journal();
    this.journals.set(subject, journal);
    return journal;
  }

  /** Once it resolves, the journals hold every change that was committed before the call. */
  catchUp(): Promise<void> {
    return this.reading.getStore()?.look ?? this.shareLook();
  }

  /**
   * For work that writes nothing and waits for nothing, such as a page: one catching up serves for all of it, and begins
   * at once. It holds for whatever `work` starts, until `end` is called.
   */
  beginRead<T>(work: (end: () => void) => T): T {
    const read: Read = { look: this.shareLook() };
    // Whoever needs the look hears of its failure.
    read.look?.catch(() => {});
    return this.reading.run(read, work, () => {
      read.look = null;
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.looking;
    await this.client?.end();
  }

  /** A look that is under way may have begun too early, so all who arrive during it share the next. */
  private shareLook(): Promise<void> {
    if (this.next) return this.next;
    if (this.looking) {
      this.next = this.looking.then(() => {
        this.next = null;
        return this.shareLook();
      });
      return this.next;
    }
    const look = this.look();
    const over = (): void => {
      this.looking = null;
    };
    this.looking = look.then(over, over);
    return look;
  }

  private async look(): Promise<void> {
    const client = this.client ?? (await this.connect());
    const { last } = this;
    const [, notBegun = null, underWay = ''] = last?.snapshot.split(':') ?? [];
    const { rows } = await client.query<Look>({ name: 'unseen', text: UNSEEN, values: [notBegun, `{${underWay}}`] });
    const [look] = rows;
    this.last = look;
    if (!last || Math.abs(look.atMs - last.atMs) > LONGEST_GAP_MS) {
      this.count++;
      for (const journal of this.journals.values()) journal.note(null);
    }
    this.count += look.changes?.length ?? 0;
    for (const [subject, item] of look.changes ?? []) this.journals.get(subject)?.note(item);
  }

  /** Postgres may use a transaction's id again after a crash, so a new connection trusts nothing from before it. */
  private async connect(): Promise<pg.Client> {
    if (this.closed) throw new Error('This process has closed the connection to its database.');
    const client = new PostgresClient(connectionConfig(this.databaseUrl, PLANNING));
    const lost = (): void => {
      if (this.client === client) this.client = null;
      void client.end();
    };
    await client.on('error', lost).on('end', lost).connect();
    this.client = client;
    this.last = null;
    return client;
  }
}
